// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {MinHeapLib} from "solady/src/utils/MinHeapLib.sol";
import {Text} from "../../common/Text.sol";
import {AddressSet} from "../lib/AddressSet.sol";
import {PairSet} from "../lib/PairSet.sol";
import {Refusal} from "../lib/Refusal.sol";
import {Delegator, Entry, Maturity, SeiState, Standing, Status, Ticket} from "../SeiState.sol";
import {Accounts} from "./Accounts.sol";

/// @title Open unbondings and redelegations, and the queue of things that mature
library Entries {
    using AddressSet for AddressSet.Set;
    using MinHeapLib for MinHeapLib.Heap;
    using PairSet for PairSet.Set;
    using Text for string;

    function schedule(SeiState storage s, uint256 time, Ticket memory ticket) internal {
        s.queue.push((time << 64) | s.tickets.length);
        s.tickets.push(ticket);
    }

    function openUnbonding(SeiState storage s, address delegator, address operator, uint256 usei) internal {
        Entry memory entry = _fullPeriod(s, usei, usei);
        s.delegators[delegator].unbondings[operator].push(entry);
        s.delegators[delegator].unbondingFrom.add(operator);
        s.validators[operator].unbonders.add(delegator);
        s.unbondingTokens += usei;
        schedule(s, entry.completionTime, Ticket(Maturity.Unbonding, operator, delegator, address(0)));
    }

    /// @dev The stake stays slashable for as long as it would have at the source.
    function openRedelegation(SeiState storage s, Ticket memory move, uint256 usei, uint256 shares) internal {
        Standing storage source = s.validators[move.validator].standing;
        if (source.status == Status.Unbonded) return;
        Entry memory entry = _fullPeriod(s, usei, shares);
        if (source.status == Status.Unbonding)
            (entry.height, entry.completionTime) = (source.unbondingHeight, source.unbondingTime);

        Delegator storage d = s.delegators[move.delegator];
        d.redelegations[move.validator][move.destination].push(entry);
        d.redelegated.add(move.validator, move.destination);
        ++d.redelegationsInto[move.destination];
        s.validators[move.validator].redelegationsOut.add(move.delegator, move.destination);
        schedule(s, entry.completionTime, move);
    }

    function completeUnbondings(SeiState storage s, Ticket memory ticket, uint256 time) internal {
        Delegator storage d = s.delegators[ticket.delegator];
        (, uint256 usei) = _dropMatured(d.unbondings[ticket.validator], time);
        s.unbondingTokens -= usei;
        Accounts.pay(s, ticket.delegator, usei);
        if (d.unbondings[ticket.validator].length != 0) return;
        d.unbondingFrom.remove(ticket.validator);
        s.validators[ticket.validator].unbonders.remove(ticket.delegator);
    }

    function completeRedelegations(SeiState storage s, Ticket memory ticket, uint256 time) internal {
        Delegator storage d = s.delegators[ticket.delegator];
        Entry[] storage entries = d.redelegations[ticket.validator][ticket.destination];
        (uint256 count, ) = _dropMatured(entries, time);
        d.redelegationsInto[ticket.destination] -= count;
        if (entries.length != 0) return;
        d.redelegated.remove(ticket.validator, ticket.destination);
        s.validators[ticket.validator].redelegationsOut.remove(ticket.delegator, ticket.destination);
    }

    function checkRoom(SeiState storage s, Entry[] storage entries, string memory text) internal view {
        if (entries.length < s.settings.maxEntries) return;
        string memory detail = Text.fill("{} are open; the oldest completes at {}", entries.length);
        Refusal.refuse(text, detail.fill(entries[0].completionTime));
    }

    function _dropMatured(Entry[] storage entries, uint256 time) private returns (uint256 count, uint256 amount) {
        uint256 length = entries.length;
        for (uint256 i; i < length; ++i) {
            if (entries[i].completionTime <= time) (count, amount) = (count + 1, amount + entries[i].amount);
            else if (count != 0) entries[i - count] = entries[i];
        }
        for (uint256 i; i < count; ++i) {
            entries.pop();
        }
    }

    function _fullPeriod(SeiState storage s, uint256 usei, uint256 amount) private view returns (Entry memory) {
        return
            Entry(
                uint64(block.number),
                uint64(block.timestamp) + s.settings.unbondingTime,
                SafeCast.toUint128(usei),
                amount
            );
    }
}
