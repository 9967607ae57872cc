// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {AddressSet} from "../lib/AddressSet.sol";
import {Bech32} from "../lib/Bech32.sol";
import {Dec} from "../lib/Dec.sol";
import {Refusal} from "../lib/Refusal.sol";
import {Shares} from "../lib/Shares.sol";
import {Profile, SeiState, Standing, Status, USEI_PER_POWER, Validator} from "../SeiState.sol";
import {F1} from "./F1.sol";
import {Queue} from "./Queue.sol";

/// @title Validators' standing, its history, and the total power that follows from it
library Validators {
    using AddressSet for AddressSet.Set;

    /// @dev Makes room for a validator, which has no standing yet.
    function register(SeiState storage s, address operator, bytes32 key) internal {
        Validator storage v = s.validators[operator];
        s.keyTaken[key] = true;
        s.operators.add(operator);
        Queue.numberOf(s, operator);
        (v.textStart, v.textEnd) = Bech32.operatorData(operator);
        s.operatorOf[textOf(s, operator)] = operator;
        // Only differences of the index count. This way no delegator pays for its first write.
        ++v.index;
        v.unbonders.prepare();
        v.movers.prepare();
    }

    /// @dev Every change of a standing ends here or in {setStake}.
    function save(SeiState storage s, address operator, Standing memory next) internal {
        Validator storage v = s.validators[operator];
        F1.accrue(s, v);
        uint256 powerBefore = bondedPower(v.standing);
        next.since = v.standing.since;
        v.standing = next;
        _record(s, v, powerBefore);
    }

    /// @dev The reward period must have been closed.
    function setStake(SeiState storage s, Validator storage v, uint88 tokens, uint256 shares) internal {
        uint256 powerBefore = bondedPower(v.standing);
        (v.standing.tokens, v.standing.shares) = (tokens, shares);
        _record(s, v, powerBefore);
    }

    function copyToHistory(Validator storage v, bool replaces) internal {
        Standing storage standing = v.standing;
        Standing storage past = replaces ? v.history[v.history.length - 1] : v.history.push();
        assembly ("memory-safe") {
            sstore(past.slot, sload(standing.slot))
        }
        if (!Shares.isAtPar(standing)) past.shares = standing.shares;
        else if (replaces) past.shares = 0;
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

    function textOf(SeiState storage s, address operator) internal view returns (string memory) {
        Validator storage v = s.validators[operator];
        return v.textEnd == 0 ? Bech32.operatorText(operator) : Bech32.operatorText(v.textStart, v.textEnd);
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
        if (low != 0) standing = v.history[low - 1];
        if (standing.shares == 0) standing.shares = standing.tokens * Dec.ONE;
    }

    function bondedPower(Standing storage standing) internal view returns (uint256) {
        return standing.status == Status.Bonded ? standing.tokens / USEI_PER_POWER : 0;
    }

    function _record(SeiState storage s, Validator storage v, uint256 powerBefore) private {
        uint256 power = bondedPower(v.standing);
        if (power != powerBefore) {
            if (s.powerHeight != block.number)
                (s.powerAtBlockStart, s.powerHeight) = (s.bondedPower, uint64(block.number));
            s.bondedPower = s.bondedPower - powerBefore + power;
        }

        // History shows a block as it stood before its transactions.
        uint40 since = uint40(s.beginningBlock ? block.number : block.number + 1);
        bool replaces = v.history.length != 0 && v.standing.since >= since;
        if (!replaces) v.standing.since = since;
        copyToHistory(v, replaces);
    }
}
