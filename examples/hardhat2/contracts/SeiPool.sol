// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {SEI_DISTRIBUTION} from "stakesim/contracts/sei/ISeiDistribution.sol";
import {SEI_STAKING} from "stakesim/contracts/sei/ISeiStaking.sol";
import {Shares} from "./Shares.sol";

contract SeiPool is Shares {
    uint256 private constant WEI_PER_USEI = 1e12;

    mapping(address holder => uint256) public owed;
    mapping(address holder => uint256) public dueAt;

    string private _validator;
    uint256 private _stakedUsei;

    constructor(string memory validator) {
        _validator = validator;
    }

    function deposit() external payable {
        _compound();
        _mint(_stakedUsei * WEI_PER_USEI);
        _delegate(msg.value);
    }

    function leave() external {
        _compound();
        uint256 usei = _burnAll(_stakedUsei);
        if (usei == 0) revert NothingToPay();
        _stakedUsei -= usei;
        owed[msg.sender] += usei * WEI_PER_USEI;
        dueAt[msg.sender] = block.timestamp + SEI_STAKING.params().unbondingTime;
        SEI_STAKING.undelegate(_validator, usei);
    }

    /// @dev The money arrives at the end of the block in which it is due, so that block is too early.
    function claim() external {
        uint256 amount = block.timestamp > dueAt[msg.sender] ? owed[msg.sender] : 0;
        delete owed[msg.sender];
        _pay(amount);
    }

    function _compound() private {
        if (_stakedUsei == 0) return;
        uint256 before = address(this).balance;
        SEI_DISTRIBUTION.withdrawDelegationRewards(_validator);
        if (address(this).balance != before) _delegate(address(this).balance - before);
    }

    function _delegate(uint256 amount) private {
        _stakedUsei += amount / WEI_PER_USEI;
        SEI_STAKING.delegate{value: amount}(_validator);
    }
}
