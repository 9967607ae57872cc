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

    /// @dev All that have ever been paired with `first`.
    function sortedEver(PairSet.Set storage set, address first) internal view returns (address[] memory members) {
        members = set.secondsOf[first].pastAndPresent();
        LibSort.sort(members);
    }

    function scan(Page memory page, address[] memory rows) internal pure returns (Page memory) {
        for (uint256 i; i < rows.length && !isFull(page); ++i) {
            offer(page, rows[i], true);
        }
        return page;
    }

    /// @dev Offers each pair that begins with `first`.
    /// @param filtered Whether only the pair that ends in `partner` is a row. The others still count as scanned.
    function scan(
        Page memory page,
        address first,
        address[] memory partners,
        bool filtered,
        address partner
    ) internal pure {
        for (uint256 j; j < partners.length && !isFull(page); ++j) {
            bytes memory key = abi.encodePacked(LENGTH, first, LENGTH, partners[j]);
            if (!_takes(page, key, !filtered || partners[j] == partner)) continue;
            page.firsts[page.count] = first;
            page.partners[page.count++] = partners[j];
        }
    }

    /// @dev Whether a pair that begins with `first` could still join the page.
    function wants(Page memory page, address first) internal pure returns (bool) {
        return !isFull(page) && LibBytes.cmp(abi.encodePacked(LENGTH, first, uint8(0xff)), page.start) >= 0;
    }

    /// @dev Offer rows in ascending order, until the page is full.
    function offer(Page memory page, address row, bool matches) internal pure {
        if (_takes(page, abi.encodePacked(LENGTH, row), matches)) page.firsts[page.count++] = row;
    }

    function isFull(Page memory page) internal pure returns (bool) {
        return page.nextKey.length != 0;
    }

    function _takes(Page memory page, bytes memory key, bool matches) private pure returns (bool) {
        bool isFirstPage = page.start.length == 0;
        if (!isFirstPage && LibBytes.cmp(key, page.start) < 0) return false;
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
