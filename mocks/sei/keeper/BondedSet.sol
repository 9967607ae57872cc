// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibSort} from "solady/src/utils/LibSort.sol";
import {AddressSet} from "../lib/AddressSet.sol";
import {SeiState, Standing, Status, USEI_PER_POWER, Validator} from "../SeiState.sol";

/// @title Which validators must enter or leave the bonded set
/// @dev A score is the power, zero when jailed, above the inverted account bytes: ties go to the lower bytes.
library BondedSet {
    using AddressSet for AddressSet.Set;

    uint256 private constant LEAST_ELIGIBLE = 1 << 160;
    uint256 private constant ACCOUNT_BITS = 0x00ffffffffffffffffffffffffffffffffffffffff;
    // Where the first slot of a Standing has its fields.
    uint256 private constant STATUS_BITS = 0xff;
    uint256 private constant JAILED_BITS = 0xff00;
    uint256 private constant TOKENS_SHIFT = 168;
    uint256 private constant BONDED = 3;

    /// @dev This runs after every block with staking in it, and seldom finds more than one newcomer. So it sorts only then.
    function misplaced(SeiState storage s) internal view returns (address[] memory operators) {
        (uint256 bonded, uint256 worstIn, uint256 bestOut, uint256 nextOut) = _survey(s.operators, s.validators);
        bool isFull = bonded == s.settings.maxValidators;
        uint256 bar = isFull ? worstIn : LEAST_ELIGIBLE;
        if (bonded > s.settings.maxValidators || worstIn < LEAST_ELIGIBLE || nextOut >= bar) return _bySorting(s);
        if (bestOut < bar) return operators;
        operators = new address[](isFull ? 2 : 1);
        operators[0] = address(~uint160(bestOut));
        if (isFull) operators[1] = address(~uint160(worstIn));
    }

    /// @return bonded How many are. The rest are scores: the lowest in the set, and the two highest outside it.
    function _survey(
        AddressSet.Set storage operators,
        mapping(address => Validator) storage validators
    ) private view returns (uint256 bonded, uint256 worstIn, uint256 bestOut, uint256 nextOut) {
        assembly ("memory-safe") {
            worstIn := not(0)
            let links := add(operators.slot, 1)
            for {
                let operator := and(sload(operators.slot), ACCOUNT_BITS)
            } operator {
                mstore(32, links)
                operator := and(sload(keccak256(0, 64)), ACCOUNT_BITS)
            } {
                mstore(0, operator)
                mstore(32, validators.slot)
                let word := sload(keccak256(0, 64))
                let score := mul(div(shr(TOKENS_SHIFT, word), USEI_PER_POWER), iszero(and(word, JAILED_BITS)))
                score := or(shl(160, score), xor(operator, ACCOUNT_BITS))
                if eq(and(word, STATUS_BITS), BONDED) {
                    bonded := add(bonded, 1)
                    if lt(score, worstIn) {
                        worstIn := score
                    }
                    continue
                }
                if gt(score, nextOut) {
                    nextOut := score
                    if gt(score, bestOut) {
                        nextOut := bestOut
                        bestOut := score
                    }
                }
            }
        }
    }

    function _bySorting(SeiState storage s) private view returns (address[] memory operators) {
        operators = s.operators.values();
        uint256[] memory ranks = new uint256[](operators.length);
        for (uint256 i; i < ranks.length; ++i) {
            // A rank is an inverted score, so the best come first.
            ranks[i] = (uint256(~_eligiblePower(s.validators[operators[i]].standing)) << 160) | uint160(operators[i]);
        }
        LibSort.sort(ranks);

        uint256 count;
        for (uint256 i; i < ranks.length; ++i) {
            address operator = address(uint160(ranks[i]));
            bool belongs = i < s.settings.maxValidators && ~ranks[i] >= LEAST_ELIGIBLE;
            if (belongs != (s.validators[operator].standing.status == Status.Bonded)) operators[count++] = operator;
        }
        assembly ("memory-safe") {
            mstore(operators, count)
        }
    }

    function _eligiblePower(Standing storage standing) private view returns (uint96) {
        return standing.jailed ? 0 : uint96(standing.tokens / USEI_PER_POWER);
    }
}
