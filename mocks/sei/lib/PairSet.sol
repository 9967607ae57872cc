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
        set.firsts.add(first);
        set.secondsOf[first].add(second);
    }

    function remove(Set storage set, address first, address second) internal {
        set.secondsOf[first].remove(second);
        if (set.secondsOf[first].length == 0) set.firsts.remove(first);
    }

    function contains(Set storage set, address first, address second) internal view returns (bool) {
        return set.secondsOf[first].contains(second);
    }
}
