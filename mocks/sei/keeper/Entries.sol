// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Text} from "../../common/Text.sol";
import {AddressSet} from "../lib/AddressSet.sol";
import {EntryList} from "../lib/EntryList.sol";
import {Paging} from "../lib/Paging.sol";
import {Refusal} from "../lib/Refusal.sol";
import {Delegator, Maturity, SeiState, Standing, Status, Ticket} from "../SeiState.sol";
import {Accounts} from "./Accounts.sol";
import {Queue} from "./Queue.sol";

/// @title Open unbondings and redelegations
library Entries {
    using AddressSet for AddressSet.Set;
    using EntryList for EntryList.List;
    using Text for string;

    function openUnbonding(SeiState storage s, address delegator, address operator, uint256 usei) internal {
        Ticket memory ticket = Ticket(Maturity.Unbonding, operator, delegator, address(0));
        add(s, ticket, block.number, block.timestamp + s.settings.unbondingTime, usei, usei);
    }

    /// @dev The stake stays slashable for as long as it would have at the source.
    function openRedelegation(SeiState storage s, Ticket memory move, uint256 usei, uint256 shares) internal {
        Standing storage source = s.validators[move.validator].standing;
        if (source.status == Status.Unbonding) add(s, move, source.unbondingHeight, source.unbondingTime, usei, shares);
        else if (source.status != Status.Unbonded)
            add(s, move, block.number, block.timestamp + s.settings.unbondingTime, usei, shares);
    }

    function add(
        SeiState storage s,
        Ticket memory ticket,
        uint256 height,
        uint256 time,
        uint256 initialBalance,
        uint256 amount
    ) internal {
        listOf(s, ticket).push(height, time, initialBalance, amount);
        if (ticket.kind == Maturity.Unbonding) {
            s.validators[ticket.validator].unbonders.add(ticket.delegator);
            s.unbondingTokens += uint248(amount);
        } else {
            s.validators[ticket.validator].movers.add(ticket.delegator);
            ++s.delegators[ticket.delegator].redelegationsInto[ticket.destination];
        }
        Queue.schedule(s, time, ticket);
    }

    function completeUnbondings(SeiState storage s, Ticket memory ticket, uint256 time) internal {
        EntryList.List storage entries = listOf(s, ticket);
        (, uint256 usei) = entries.dropMatured(time);
        s.unbondingTokens -= uint248(usei);
        Accounts.pay(s, ticket.delegator, usei);
        if (!entries.has(0)) s.validators[ticket.validator].unbonders.remove(ticket.delegator);
    }

    function completeRedelegations(SeiState storage s, Ticket memory ticket, uint256 time) internal {
        EntryList.List storage entries = listOf(s, ticket);
        (uint256 count, ) = entries.dropMatured(time);
        s.delegators[ticket.delegator].redelegationsInto[ticket.destination] -= count;
        if (count == 0 || entries.has(0)) return;
        AddressSet.Set storage ever = s.delegations.secondsOf[ticket.delegator];
        mapping(address => EntryList.List) storage moves = s.delegators[ticket.delegator].redelegations[
            ticket.validator
        ];
        for (address other = ever.head; other != address(0); other = ever.links[other].next) {
            if (moves[other].has(0)) return;
        }
        s.validators[ticket.validator].movers.remove(ticket.delegator);
    }

    function listOf(SeiState storage s, Ticket memory ticket) internal view returns (EntryList.List storage) {
        Delegator storage d = s.delegators[ticket.delegator];
        if (ticket.kind == Maturity.Unbonding) return d.unbondings[ticket.validator];
        return d.redelegations[ticket.validator][ticket.destination];
    }

    function checkRoom(SeiState storage s, EntryList.List storage entries, string memory text) internal view {
        if (!entries.has(0) || !entries.has(s.settings.maxEntries - 1)) return;
        string memory detail = Text.fill("{} are open; the oldest completes at {}", entries.length());
        Refusal.refuse(text, detail.fill(entries.at(0).completionTime));
    }

    /// @return operators In order, those that the delegator has open redelegations into.
    function destinations(SeiState storage s, address delegator) internal view returns (address[] memory operators) {
        operators = Paging.sortedEver(s.delegations, delegator);
        uint256 count;
        for (uint256 i; i < operators.length; ++i) {
            if (s.delegators[delegator].redelegationsInto[operators[i]] != 0) operators[count++] = operators[i];
        }
        assembly ("memory-safe") {
            mstore(operators, count)
        }
    }

    /// @return operators Those of the candidates whose list is not empty.
    function withEntries(
        mapping(address => EntryList.List) storage lists,
        address[] memory candidates
    ) internal view returns (address[] memory operators) {
        operators = new address[](candidates.length);
        uint256 count;
        for (uint256 i; i < candidates.length; ++i) {
            if (lists[candidates[i]].has(0)) operators[count++] = candidates[i];
        }
        assembly ("memory-safe") {
            mstore(operators, count)
        }
    }
}
