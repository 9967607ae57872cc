// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Dec} from "./Dec.sol";

/// @title The open unbondings or redelegations of one delegator with one validator, oldest first
/// @dev They lie where an array's would, but end at the first empty one, which spares a slot for the length.
library EntryList {
    /// @dev How the amount follows from the initial balance. Nearly always it does, and then it takes no slot.
    enum Amount {
        Other,
        Same,
        SameAsDec
    }

    /// @dev The amount is the balance of an unbonding, and the shares created by a redelegation.
    struct Entry {
        uint64 height;
        uint64 completionTime;
        uint120 initialBalance;
        Amount form;
        uint256 otherAmount;
    }

    struct List {
        uint256 retired;
    }

    /// @param time Of its completion, which is never zero.
    function push(List storage list, uint256 height, uint256 time, uint256 initialBalance, uint256 amount) internal {
        Entry storage entry = at(list, length(list));
        (entry.height, entry.completionTime) = (uint64(height), uint64(time));
        entry.initialBalance = SafeCast.toUint120(initialBalance);
        if (amount == initialBalance) entry.form = Amount.Same;
        else if (amount == initialBalance * Dec.ONE) entry.form = Amount.SameAsDec;
        else entry.otherAmount = amount;
    }

    function setAmount(Entry storage entry, uint256 amount) internal {
        (entry.form, entry.otherAmount) = (Amount.Other, amount);
    }

    function dropMatured(List storage list, uint256 time) internal returns (uint256 count, uint256 amount) {
        uint256 end;
        for (Entry storage entry = at(list, 0); entry.completionTime != 0; entry = at(list, ++end)) {
            if (entry.completionTime <= time) (count, amount) = (count + 1, amount + amountOf(entry));
            else if (count != 0) _move(entry, at(list, end - count));
            if (count != 0) _clear(entry);
        }
    }

    function length(List storage list) internal view returns (uint256 count) {
        while (has(list, count)) ++count;
    }

    function has(List storage list, uint256 index) internal view returns (bool) {
        return at(list, index).completionTime != 0;
    }

    function amountOf(Entry storage entry) internal view returns (uint256) {
        if (entry.form == Amount.Other) return entry.otherAmount;
        return entry.form == Amount.Same ? entry.initialBalance : entry.initialBalance * Dec.ONE;
    }

    function at(List storage list, uint256 index) internal pure returns (Entry storage entry) {
        assembly ("memory-safe") {
            mstore(0, list.slot)
            entry.slot := add(keccak256(0, 32), mul(index, 2))
        }
    }

    function _move(Entry storage from, Entry storage to) private {
        assembly ("memory-safe") {
            sstore(to.slot, sload(from.slot))
            sstore(add(to.slot, 1), sload(add(from.slot, 1)))
        }
    }

    function _clear(Entry storage entry) private {
        assembly ("memory-safe") {
            sstore(entry.slot, 0)
            sstore(add(entry.slot, 1), 0)
        }
    }
}
