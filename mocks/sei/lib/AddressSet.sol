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
        mapping(address => Link) links;
    }

    function add(Set storage set, address member) internal {
        Link memory link = set.links[member];
        if (link.isMember) return;
        set.links[member] = Link(link.isLinked ? link.next : set.head, true, true);
        if (!link.isLinked) set.head = member;
        ++set.length;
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
        for (uint256 count; count < members.length; cursor = set.links[cursor].next) {
            if (set.links[cursor].isMember) members[count++] = cursor;
        }
    }
}
