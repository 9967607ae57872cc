// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {LibSort} from "solady/src/utils/LibSort.sol";
import {MinHeapLib} from "solady/src/utils/MinHeapLib.sol";
import {AddressSet} from "../lib/AddressSet.sol";
import {Maturity, SeiState, Standing, Status, Ticket, USEI_PER_POWER} from "../SeiState.sol";
import {Entries} from "./Entries.sol";
import {Validators} from "./Validators.sol";

/// @title The end of a block: the bonded set changes, then whatever is due matures
/// @dev Deciding is a view and apart from writing, so that the simulator writes only when something is due.
library EndBlock {
    using AddressSet for AddressSet.Set;
    using MinHeapLib for MinHeapLib.Heap;

    /// @dev Bonds each of `operators` that is not bonded, and starts to unbond the others.
    function flip(SeiState storage s, address[] memory operators) internal {
        for (uint256 i; i < operators.length; ++i) {
            Standing memory standing = s.validators[operators[i]].standing;
            if (standing.status == Status.Bonded) {
                standing.status = Status.Unbonding;
                standing.unbondingHeight = uint40(block.number);
                standing.unbondingTime = SafeCast.toUint40(block.timestamp + s.settings.unbondingTime);
                Entries.schedule(
                    s,
                    standing.unbondingTime,
                    Ticket(Maturity.Validator, operators[i], address(0), address(0))
                );
            } else {
                standing.status = Status.Bonded;
            }
            Validators.save(s, operators[i], standing);
        }
    }

    /// @dev Completes at most `limit` of the things that are due at `time`, earliest first.
    function mature(SeiState storage s, uint256 time, uint256 limit) internal {
        for (; limit != 0 && nextDue(s) <= time; --limit) {
            Ticket memory ticket = s.tickets[uint64(s.queue.pop())];
            if (ticket.kind == Maturity.Unbonding) Entries.completeUnbondings(s, ticket, time);
            else if (ticket.kind == Maturity.Redelegation) Entries.completeRedelegations(s, ticket, time);
            else _completeValidator(s, ticket.validator, time);
        }
    }

    function nextDue(SeiState storage s) internal view returns (uint256) {
        return s.queue.length() == 0 ? type(uint256).max : s.queue.root() >> 64;
    }

    /// @dev The validators that must enter or leave the bonded set.
    function misplaced(SeiState storage s) internal view returns (address[] memory operators) {
        operators = s.operators.values();
        uint256[] memory ranks = new uint256[](operators.length);
        for (uint256 i; i < ranks.length; ++i) {
            // Ascending order is then by power descending, with ties to the lower account bytes.
            ranks[i] = (uint256(~_eligiblePower(s.validators[operators[i]].standing)) << 160) | uint160(operators[i]);
        }
        LibSort.sort(ranks);

        uint256 count;
        for (uint256 i; i < ranks.length; ++i) {
            address operator = address(uint160(ranks[i]));
            bool belongs = i < s.settings.maxValidators && ~uint96(ranks[i] >> 160) != 0;
            if (belongs != (s.validators[operator].standing.status == Status.Bonded)) operators[count++] = operator;
        }
        assembly ("memory-safe") {
            mstore(operators, count)
        }
    }

    function _completeValidator(SeiState storage s, address operator, uint256 time) private {
        Standing memory standing = s.validators[operator].standing;
        // It may have been bonded again since the ticket was made.
        if (standing.status != Status.Unbonding || standing.unbondingTime > time) return;
        standing.status = Status.Unbonded;
        Validators.save(s, operator, standing);
        Validators.removeIfEmpty(s, operator);
    }

    function _eligiblePower(Standing storage standing) private view returns (uint96) {
        return standing.jailed ? 0 : uint96(standing.tokens / USEI_PER_POWER);
    }
}
