// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Position, positionAt} from "./MonadState.sol";

/// @title The two lists that a position is in: its address's validators, and its validator's delegators
/// @dev Newest first. Each list's head is the position whose other half is all ones. A "previous" of 0 means unlisted.
library Links {
    uint64 private constant HEAD_ID = type(uint64).max;
    address internal constant HEAD = address(type(uint160).max);
    uint256 private constant PAGE = 50;

    function link(uint64 id, address who) internal {
        Position storage p = positionAt(id, who);
        if (p.previousId != 0) return;

        Position storage head = positionAt(HEAD_ID, who);
        uint64 nextId = head.nextId;
        if (nextId != 0) positionAt(nextId, who).previousId = id;
        (head.nextId, p.nextId, p.previousId) = (id, nextId, HEAD_ID);

        head = positionAt(id, HEAD);
        address next = _next(head);
        if (next != address(0)) positionAt(id, next).previousDelegator = uint160(who);
        _setNext(head, who);
        _setNext(p, next);
        p.previousDelegator = uint160(HEAD);
    }

    function unlink(uint64 id, address who) internal {
        Position storage p = positionAt(id, who);
        (uint64 previousId, uint64 nextId) = (p.previousId, p.nextId);
        if (previousId == 0) return;
        positionAt(previousId, who).nextId = nextId;
        if (nextId != 0) positionAt(nextId, who).previousId = previousId;

        (uint160 previous, address next) = (p.previousDelegator, _next(p));
        _setNext(positionAt(id, address(previous)), next);
        if (next != address(0)) positionAt(id, next).previousDelegator = previous;
        assembly ("memory-safe") {
            sstore(add(p.slot, 6), 0)
            sstore(add(p.slot, 7), 0)
        }
    }

    /// @dev A `start` of 0 is the front. One that is not listed comes back as the cursor of an empty, final page.
    function validatorsOf(address who, uint64 start) internal view returns (bytes memory) {
        uint64 cursor = start == 0 ? positionAt(HEAD_ID, who).nextId : start;
        uint256[] memory keys = new uint256[](PAGE);
        if (positionAt(cursor, who).previousId == 0) return _page(true, cursor, keys, 0);
        uint256 count;
        for (; cursor != 0 && count < PAGE; cursor = positionAt(cursor, who).nextId) keys[count++] = cursor;
        return _page(cursor == 0, cursor, keys, count);
    }

    /// @dev As {validatorsOf}.
    function delegatorsOf(uint64 id, address start) internal view returns (bytes memory) {
        address cursor = start == address(0) ? _next(positionAt(id, HEAD)) : start;
        uint256[] memory keys = new uint256[](PAGE);
        if (positionAt(id, cursor).previousDelegator == 0) return _page(true, uint160(cursor), keys, 0);
        uint256 count;
        for (; cursor != address(0) && count < PAGE; cursor = _next(positionAt(id, cursor))) {
            keys[count++] = uint160(cursor);
        }
        return _page(cursor == address(0), uint160(cursor), keys, count);
    }

    function _setNext(Position storage p, address next) private {
        (p.nextDelegatorHigh, p.nextDelegatorLow) = (uint128(uint160(next) >> 32), uint32(uint160(next)));
    }

    function _next(Position storage p) private view returns (address) {
        return address((uint160(p.nextDelegatorHigh) << 32) | p.nextDelegatorLow);
    }

    function _page(
        bool isDone,
        uint256 cursor,
        uint256[] memory keys,
        uint256 count
    ) private pure returns (bytes memory) {
        assembly ("memory-safe") {
            mstore(keys, count)
        }
        return abi.encode(isDone, cursor, keys);
    }
}
