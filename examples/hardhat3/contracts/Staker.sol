// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {MONAD_STAKING} from "stakesim/contracts/monad/IMonadStaking.sol";

contract Staker {
    function stake(uint64 validator) external payable {
        MONAD_STAKING.delegate{value: msg.value}(validator);
    }

    function harvest(uint64 validator) external {
        MONAD_STAKING.claimRewards(validator);
    }
}
