// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {AddressSet} from "./AddressSet.sol";

/// @title A set of address pairs, grouped by the first
/// @dev Unordered, so that a write costs the same however many there are. Queries sort.
library PairSet {
    using AddressSet for AddressSet.Set;

    struct Set {
        AddressSet.Set firsts;
        mapping(address => AddressSet.Set) secondsOf;
    }

    function add(Set storage set, address first, address second) internal {
        AddressSet.Set storage partners = set.secondsOf[first];
        if (partners.length == 0) set.firsts.add(first);
        partners.add(second);
    }

    function remove(Set storage set, address first, address second) internal {
        set.secondsOf[first].remove(second);
        if (set.secondsOf[first].length == 0) set.firsts.remove(first);
    }

    /// @dev Makes the pair a past member, unless it is a present one.
    function remember(Set storage set, address first, address second) internal {
        if (set.secondsOf[first].links[second].isLinked) return;
        set.secondsOf[first].add(second);
        set.secondsOf[first].remove(second);
    }

    function contains(Set storage set, address first, address second) internal view returns (bool) {
        return set.secondsOf[first].contains(second);
    }
}
