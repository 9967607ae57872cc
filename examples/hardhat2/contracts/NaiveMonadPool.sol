// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {MONAD_STAKING} from "stakesim/contracts/monad/IMonadStaking.sol";

/// @title Has a bug: it counts its rewards in `receive`, which Monad never calls
contract NaiveMonadPool {
    uint256 public rewardsToShare;

    receive() external payable {
        rewardsToShare += msg.value;
    }

    function deposit() external payable {
        MONAD_STAKING.delegate{value: msg.value}(1);
    }

    function harvest() external {
        MONAD_STAKING.claimRewards(1);
    }
}
