// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {SEI_DISTRIBUTION} from "stakesim/contracts/sei/ISeiDistribution.sol";
import {SEI_STAKING} from "stakesim/contracts/sei/ISeiStaking.sol";

/// @title Stakes on Sei. It has no owner and no way to pay out, so it is not for real money.
contract SeiDelegator {
    function stake(string calldata validator) external payable {
        SEI_STAKING.delegate{value: msg.value}(validator);
    }

    function harvest(string calldata validator) external {
        SEI_DISTRIBUTION.withdrawDelegationRewards(validator);
    }
}
