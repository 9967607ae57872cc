// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {MONAD_STAKING} from "../../contracts/monad/IMonadStaking.sol";

/// @title Stakes its owner's MON with one validator
contract MonadPool is Ownable(msg.sender) {
    uint8 private constant WITHDRAW_ID = 0;
    uint64 private immutable VALIDATOR;

    constructor(uint64 validator) {
        VALIDATOR = validator;
    }

    function stake() external payable onlyOwner {
        MONAD_STAKING.delegate{value: msg.value}(VALIDATOR);
    }

    function unstake() external onlyOwner {
        (uint256 staked, , , , , , ) = MONAD_STAKING.getDelegator(VALIDATOR, address(this));
        MONAD_STAKING.undelegate(VALIDATOR, staked, WITHDRAW_ID);
    }

    /// @dev No `receive` is needed: the precompile's pay-outs run no code.
    function cashOut() external onlyOwner {
        MONAD_STAKING.withdraw(VALIDATOR, WITHDRAW_ID);
        MONAD_STAKING.claimRewards(VALIDATOR);
        Address.sendValue(payable(msg.sender), address(this).balance);
    }
}
