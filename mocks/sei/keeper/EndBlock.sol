// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Maturity, SeiState, Standing, Status, Ticket} from "../SeiState.sol";
import {Entries} from "./Entries.sol";
import {Queue} from "./Queue.sol";
import {Validators} from "./Validators.sol";

/// @title The end of a block: the bonded set changes, then whatever is due matures
/// @dev Deciding, in {BondedSet} and {Queue}, is a view, so that the simulator writes only when something is due.
library EndBlock {
    /// @dev Bonds each of `operators` that is not bonded, and starts to unbond the others.
    function flip(SeiState storage s, address[] memory operators) internal {
        for (uint256 i; i < operators.length; ++i) {
            Standing memory standing = s.validators[operators[i]].standing;
            if (standing.status == Status.Bonded) {
                standing.status = Status.Unbonding;
                standing.unbondingHeight = uint40(block.number);
                standing.unbondingTime = SafeCast.toUint40(block.timestamp + s.settings.unbondingTime);
                Queue.schedule(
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
        for (; limit != 0 && Queue.nextDue(s) <= time; --limit) {
            Ticket memory ticket = Queue.pop(s);
            if (ticket.kind == Maturity.Unbonding) Entries.completeUnbondings(s, ticket, time);
            else if (ticket.kind == Maturity.Redelegation) Entries.completeRedelegations(s, ticket, time);
            else _completeValidator(s, ticket.validator, time);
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
}
