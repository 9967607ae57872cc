// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibBytes} from "solady/src/utils/LibBytes.sol";
import {LibSort} from "solady/src/utils/LibSort.sol";
import {AddressSet} from "./AddressSet.sol";
import {PairSet} from "./PairSet.sol";
import {Refusal} from "./Refusal.sol";

/// @title Pages of 100 rows in the order of the chain's store keys
library Paging {
    using AddressSet for AddressSet.Set;

    uint256 private constant SIZE = 100;
    uint256 private constant MAX_SCAN = 10_000;
    /// @dev In a key, each address follows its length.
    uint8 private constant LENGTH = 20;

    /// @dev A row is one address, or a pair.
    struct Page {
        bytes start;
        bytes nextKey;
        uint256 scanned;
        uint256 count;
        address[SIZE] firsts;
        address[SIZE] partners;
    }

    function from(bytes memory start) internal pure returns (Page memory page) {
        page.start = start;
    }

    function sorted(AddressSet.Set storage set) internal view returns (address[] memory members) {
        members = set.values();
        LibSort.sort(members);
    }

    function scan(Page memory page, AddressSet.Set storage set) internal view returns (Page memory) {
        address[] memory members = sorted(set);
        for (uint256 i; i < members.length && !isFull(page); ++i) {
            offer(page, members[i], true);
        }
        return page;
    }

    /// @param filtered Whether only the pairs that end in `partner` are rows. The others still count as scanned.
    function scan(
        Page memory page,
        PairSet.Set storage set,
        bool filtered,
        address partner
    ) internal view returns (Page memory) {
        address[] memory firsts = sorted(set.firsts);
        for (uint256 i; i < firsts.length && !isFull(page); ++i) {
            if (LibBytes.cmp(abi.encodePacked(LENGTH, firsts[i], uint8(0xff)), page.start) < 0) continue;
            address[] memory partners = sorted(set.secondsOf[firsts[i]]);
            for (uint256 j; j < partners.length && !isFull(page); ++j) {
                bytes memory key = abi.encodePacked(LENGTH, firsts[i], LENGTH, partners[j]);
                if (!_takes(page, key, !filtered || partners[j] == partner)) continue;
                page.firsts[page.count] = firsts[i];
                page.partners[page.count++] = partners[j];
            }
        }
        return page;
    }

    /// @dev Offer rows in ascending order, until the page is full.
    function offer(Page memory page, address row, bool matches) internal pure {
        if (_takes(page, abi.encodePacked(LENGTH, row), matches)) page.firsts[page.count++] = row;
    }

    function isFull(Page memory page) internal pure returns (bool) {
        return page.nextKey.length != 0;
    }

    function _takes(Page memory page, bytes memory key, bool matches) private pure returns (bool) {
        if (LibBytes.cmp(key, page.start) < 0) return false;
        bool isFirstPage = page.start.length == 0;
        if (page.count == SIZE) {
            // The first page looks on for another match. Later pages stop at any row, so the last may be empty.
            if (matches || !isFirstPage) page.nextKey = key;
            return false;
        }
        if (++page.scanned > MAX_SCAN) {
            string memory advice =
                isFirstPage ? "use key-based pagination instead" : "use a more specific key prefix or reduce limit";
            string memory text = string.concat("scanned more than 10000 entries without filling the page; ", advice);
            Refusal.refuseQuery(string.concat(Refusal.INTERNAL, Refusal.INVALID), text);
        }
        return matches;
    }
}
