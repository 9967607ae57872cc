// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Accumulator} from "./Accumulator.sol";
import {LinkedList} from "./LinkedList.sol";
import {Frozen, MonadState, Position, Request, Validator} from "./MonadState.sol";

/// @title The getters' encoded answers. None fails for an unknown id.
library Getters {
    uint256 private constant SET_PAGE = 100;
    uint256 private constant LIST_PAGE = 50;
    // Where `getValidator`'s two keys start: after its twelve head words, and after the first key's three words.
    uint256 private constant SECP_KEY_OFFSET = 12 * 32;
    uint256 private constant BLS_KEY_OFFSET = 15 * 32;

    /// @dev Not a view: the chain settles the position.
    function delegator(MonadState storage s, uint64 id, address who) internal returns (bytes memory) {
        Position storage p = s.validators[id].positions[who];
        Accumulator.settle(s.validators[id], p, s.epoch);
        return abi.encode(p);
    }

    function validator(MonadState storage s, uint64 id) internal view returns (bytes memory) {
        Validator storage v = s.validators[id];
        Frozen[2] memory frozen = [s.consensusSet().frozen[id], s.snapshotSet().frozen[id]];
        bytes memory head = abi.encode(v.auth, v.flags, v.stake, v.acc, v.commission, v.pool);
        head = bytes.concat(head, abi.encode(frozen, SECP_KEY_OFFSET, BLS_KEY_OFFSET));
        return bytes.concat(head, _key(v.secpKey, 33), _key(v.blsKey, 48));
    }

    function request(
        MonadState storage s,
        uint64 id,
        address who,
        uint8 withdrawId
    ) internal view returns (bytes memory) {
        Request storage r = s.validators[id].requests[who][withdrawId];
        return abi.encode(r.amount, r.acc, r.epoch);
    }

    function setPage(uint64[] storage ids, uint256 start) internal view returns (bytes memory) {
        uint256 end = Math.min(ids.length, start + SET_PAGE);
        uint64[] memory page = new uint64[](Math.saturatingSub(end, start));
        for (uint256 i; i < page.length; ++i) {
            page[i] = ids[start + i];
        }
        return abi.encode(end == ids.length, Math.max(start, end), page);
    }

    function listPage(LinkedList.List storage list, uint256 start) internal view returns (bytes memory) {
        (bool isDone, uint256 cursor, uint256[] memory keys) = LinkedList.page(list, start, LIST_PAGE);
        return abi.encode(isDone, cursor, keys);
    }

    /// @dev A missing key reads as `length` zero bytes, not as an empty string.
    function _key(bytes memory key, uint256 length) private pure returns (bytes memory) {
        return abi.encodePacked(length, key, new bytes(64 - key.length));
    }
}
