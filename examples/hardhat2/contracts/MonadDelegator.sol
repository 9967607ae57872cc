// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {MONAD_STAKING} from "stakesim/contracts/monad/IMonadStaking.sol";

/// @title Stakes on Monad. It has no owner and no way to pay out, so it is not for real money.
contract MonadDelegator {
    function stake(uint64 validatorId) external payable {
        MONAD_STAKING.delegate{value: msg.value}(validatorId);
    }

    function harvest(uint64 validatorId) external {
        MONAD_STAKING.claimRewards(validatorId);
    }
}
