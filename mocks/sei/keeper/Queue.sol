// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {MinHeapLib} from "solady/src/utils/MinHeapLib.sol";
import {Maturity, SeiState, Ticket, Validator} from "../SeiState.sol";

/// @title What matures, earliest first
/// @dev A ticket is one word: 48 bits of time, the delegator, and 24 bits each for the numbers of the validator and
/// of the destination. Its kind shows in which of these are zero.
library Queue {
    using MinHeapLib for MinHeapLib.Heap;

    uint256 internal constant NEVER = type(uint256).max;

    /// @dev With a ticket that never comes up, no delegator pays for the slot of the queue's length.
    function prepare(SeiState storage s) internal {
        s.queue.push(NEVER);
    }

    function schedule(SeiState storage s, uint256 time, Ticket memory ticket) internal {
        uint256 word = (uint256(SafeCast.toUint48(time)) << 208) | (uint256(uint160(ticket.delegator)) << 48);
        if (ticket.kind == Maturity.Redelegation) word |= numberOf(s, ticket.destination);
        s.queue.push(word | (numberOf(s, ticket.validator) << 24));
    }

    function pop(SeiState storage s) internal returns (Ticket memory ticket) {
        if (_nextOld(s) <= _next(s)) return s.oldTickets[uint64(s.oldQueue.pop())];
        uint256 word = s.queue.pop();
        ticket.delegator = address(uint160(word >> 48));
        ticket.validator = s.numbered[uint24(word >> 24)];
        if (uint24(word) != 0) (ticket.kind, ticket.destination) = (Maturity.Redelegation, s.numbered[uint24(word)]);
        else if (ticket.delegator != address(0)) ticket.kind = Maturity.Unbonding;
    }

    function numberOf(SeiState storage s, address operator) internal returns (uint256) {
        Validator storage v = s.validators[operator];
        if (v.number == 0) s.numbered[v.number = ++s.lastNumber] = operator;
        return v.number;
    }

    function nextDue(SeiState storage s) internal view returns (uint256) {
        (uint256 old, uint256 next) = (_nextOld(s), _next(s));
        return old < next ? old : next;
    }

    function _next(SeiState storage s) private view returns (uint256) {
        uint256 word = s.queue.length() == 0 ? NEVER : s.queue.root();
        return word == NEVER ? NEVER : word >> 208;
    }

    function _nextOld(SeiState storage s) private view returns (uint256) {
        return s.oldQueue.length() == 0 ? NEVER : s.oldQueue.root() >> 64;
    }
}
