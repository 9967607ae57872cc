// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @title An unordered set that costs one new slot a member
/// @dev OpenZeppelin's costs two and Solady's has a spike at the fourth member. Either takes `delegate` past the
/// 300,000 gas that Sei's own examples give it. Those who leave keep their link, and reading passes over them.
library AddressSet {
    struct Link {
        address next;
        bool isLinked;
        bool isMember;
    }

    struct Set {
        address head;
        uint64 length;
        bool isPrepared;
        mapping(address => Link) links;
    }

    /// @dev So that its first member does not pay for the set's own slot.
    function prepare(Set storage set) internal {
        set.isPrepared = true;
    }

    function add(Set storage set, address member) internal {
        Link storage link = set.links[member];
        if (link.isMember) return;
        (address next, address head) = link.isLinked ? (link.next, set.head) : (set.head, member);
        uint64 length = set.length + 1;
        (link.next, link.isLinked, link.isMember) = (next, true, true);
        (set.head, set.length) = (head, length);
    }

    function remove(Set storage set, address member) internal {
        if (!contains(set, member)) return;
        set.links[member].isMember = false;
        --set.length;
    }

    function contains(Set storage set, address member) internal view returns (bool) {
        return set.links[member].isMember;
    }

    function values(Set storage set) internal view returns (address[] memory members) {
        members = new address[](set.length);
        address cursor = set.head;
        for (uint256 count; count < members.length;) {
            Link storage link = set.links[cursor];
            if (link.isMember) members[count++] = cursor;
            cursor = link.next;
        }
    }

    /// @dev With those who have left. Zero is never a member.
    function pastAndPresent(Set storage set) internal view returns (address[] memory members) {
        uint256 count;
        for (address cursor = set.head; cursor != address(0); cursor = set.links[cursor].next) ++count;
        members = new address[](count);
        for (address cursor = set.head; count != 0; cursor = set.links[cursor].next) members[--count] = cursor;
    }
}
