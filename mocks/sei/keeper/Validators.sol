// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Bech32} from "../lib/Bech32.sol";
import {Refusal} from "../lib/Refusal.sol";
import {Profile, SeiState, Standing, Status, USEI_PER_POWER, Validator} from "../SeiState.sol";
import {F1} from "./F1.sol";

/// @title Validators' standing, its history, and the total power that follows from it
library Validators {
    /// @dev The one way to change a standing.
    function save(SeiState storage s, address operator, Standing memory next) internal {
        Validator storage v = s.validators[operator];
        (uint256 before, uint256 afterwards) = (bondedPower(v.standing), bondedPower(next));
        if (before != afterwards) {
            s.powerAtBlockStart = lastTotalPower(s);
            s.powerHeight = uint64(block.number);
            s.bondedPower = s.bondedPower - before + afterwards;
        }

        // History shows a block as it stood before its transactions.
        uint40 since = uint40(s.beginningBlock ? block.number : block.number + 1);
        bool replaces = v.history.length != 0 && v.standing.since >= since;
        next.since = replaces ? v.standing.since : since;
        if (replaces) v.history[v.history.length - 1] = next;
        else v.history.push(next);
        v.standing = next;
    }

    /// @dev Removes a validator that is unbonded and has no shares left.
    /// @return commission What was paid out to the operator.
    function removeIfEmpty(SeiState storage s, address operator) internal returns (uint256 commission) {
        Validator storage v = s.validators[operator];
        if (v.standing.shares != 0 || v.standing.status != Status.Unbonded) return 0;
        commission = F1.payCommission(s, operator);
        (v.pending, v.commission, v.outstanding) = (0, 0, 0);
        delete s.keyTaken[profileOf(s, operator).key];
        Standing memory absent;
        save(s, operator, absent);
    }

    function parse(SeiState storage s, string memory text) internal view returns (address operator) {
        operator = s.operatorOf[text];
        if (operator == address(0)) return Bech32.parseOperator(text);
    }

    function exists(SeiState storage s, address operator) internal view returns (bool) {
        return s.validators[operator].standing.status != Status.Absent;
    }

    function existing(SeiState storage s, address operator) internal view returns (Validator storage) {
        if (!exists(s, operator)) Refusal.refuse("validator does not exist", Bech32.operatorText(operator));
        return s.validators[operator];
    }

    function profileOf(SeiState storage s, address operator) internal view returns (Profile storage) {
        return s.profiles[s.validators[operator].standing.profile];
    }

    /// @dev The bonded power at the end of the previous block.
    function lastTotalPower(SeiState storage s) internal view returns (uint256) {
        return s.powerHeight == block.number ? s.powerAtBlockStart : s.bondedPower;
    }

    function standingAt(Validator storage v, uint256 height) internal view returns (Standing memory standing) {
        (uint256 low, uint256 high) = (0, v.history.length);
        while (low < high) {
            uint256 middle = (low + high) / 2;
            if (v.history[middle].since > height) high = middle;
            else low = middle + 1;
        }
        if (low != 0) return v.history[low - 1];
    }

    function bondedPower(Standing memory standing) internal pure returns (uint256) {
        return standing.status == Status.Bonded ? standing.tokens / USEI_PER_POWER : 0;
    }
}
