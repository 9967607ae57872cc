// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {MONAD_STAKING} from "stakesim/contracts/monad/IMonadStaking.sol";

contract Pool {
    uint64 private constant VALIDATOR = 1;

    mapping(address user => uint256) public stakeOf;
    mapping(uint8 id => address) public ownerOf;

    error NoStake();
    error NotClaimable();
    error PaymentFailed();

    function deposit() external payable {
        stakeOf[msg.sender] += msg.value;
        MONAD_STAKING.delegate{value: msg.value}(VALIDATOR);
    }

    function leave(uint8 id) external {
        uint256 amount = stakeOf[msg.sender];
        if (amount == 0) revert NoStake();
        delete stakeOf[msg.sender];
        ownerOf[id] = msg.sender;
        MONAD_STAKING.undelegate(VALIDATOR, amount, id);
    }

    function claim(uint8 id) external {
        if (ownerOf[id] != msg.sender || !isClaimable(id)) revert NotClaimable();
        delete ownerOf[id];
        uint256 before = address(this).balance;
        MONAD_STAKING.withdraw(VALIDATOR, id);
        (bool paid, ) = msg.sender.call{value: address(this).balance - before}("");
        if (!paid) revert PaymentFailed();
    }

    // #region fix
    function isClaimable(uint8 id) public returns (bool) {
        (uint64 epoch, ) = MONAD_STAKING.getEpoch();
        (, , uint64 withdrawEpoch) = MONAD_STAKING.getWithdrawalRequest(VALIDATOR, address(this), id);
        return ownerOf[id] != address(0) && epoch > withdrawEpoch;
    }
    // #endregion
}
