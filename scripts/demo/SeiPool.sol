// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {SEI_STAKING} from "../../contracts/sei/ISeiStaking.sol";

/// @title Stakes its owner's SEI with one validator
contract SeiPool is Ownable(msg.sender) {
    string private _validator;

    constructor(string memory validator) {
        _validator = validator;
    }

    function stake() external payable onlyOwner {
        SEI_STAKING.delegate{value: msg.value}(_validator);
    }

    /// @dev The rewards arrive at once, and the stake by itself after the unbonding time.
    function unstake() external onlyOwner {
        SEI_STAKING.undelegate(_validator, SEI_STAKING.delegation(address(this), _validator).balance.amount);
    }

    function cashOut() external onlyOwner {
        Address.sendValue(payable(msg.sender), address(this).balance);
    }
}
