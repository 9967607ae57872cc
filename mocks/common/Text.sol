// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibString} from "solady/src/utils/LibString.sol";

/// @title Fills each `{}` of a template in turn, to keep failure reasons readable in the source
library Text {
    function fill(string memory template, string memory value) internal pure returns (string memory) {
        uint256 at = LibString.indexOf(template, "{}");
        return string.concat(LibString.slice(template, 0, at), value, LibString.slice(template, at + 2));
    }

    function fill(string memory template, uint256 value) internal pure returns (string memory) {
        return fill(template, LibString.toString(value));
    }

    function fill(string memory template, address value) internal pure returns (string memory) {
        return fill(template, LibString.toHexStringChecksummed(value));
    }
}
