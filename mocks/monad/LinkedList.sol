// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @title A list of non-zero keys, newest first
library LinkedList {
    struct List {
        uint256 head;
        mapping(uint256 => uint256) next;
        mapping(uint256 => uint256) previous;
    }

    function pushFront(List storage list, uint256 key) internal {
        if (contains(list, key)) return;
        uint256 head = list.head;
        if (head != 0) {
            list.next[key] = head;
            list.previous[head] = key;
        }
        list.head = key;
    }

    function remove(List storage list, uint256 key) internal {
        if (!contains(list, key)) return;
        uint256 next = list.next[key];
        uint256 previous = list.previous[key];
        if (previous == 0) list.head = next;
        else list.next[previous] = next;
        if (next != 0) list.previous[next] = previous;
        delete list.next[key];
        delete list.previous[key];
    }

    function contains(List storage list, uint256 key) internal view returns (bool) {
        return list.head == key || list.previous[key] != 0;
    }

    /// @dev A `start` of 0 is the front. One that is not listed comes back as the cursor of an empty, final page.
    function page(
        List storage list,
        uint256 start,
        uint256 size
    ) internal view returns (bool isDone, uint256 cursor, uint256[] memory keys) {
        if (start != 0 && !contains(list, start)) return (true, start, keys);
        keys = new uint256[](size);
        uint256 count;
        for (cursor = start == 0 ? list.head : start; cursor != 0 && count < size; cursor = list.next[cursor]) {
            keys[count++] = cursor;
        }
        assembly ("memory-safe") {
            mstore(keys, count)
        }
        isDone = cursor == 0;
    }
}
