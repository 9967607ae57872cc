// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {LibString} from "solady/src/utils/LibString.sol";

/// @title The Cosmos SDK's 18-decimal numbers, with its rounding
library Dec {
    uint256 internal constant ONE = 1e18;

    uint256 private constant MAX_TEXT_LENGTH = 100;
    /// @dev Parsing stops counting here. Only rates are parsed, and any above 1 is refused all the same.
    uint256 private constant SATURATED = 1e50;

    function mul(uint256 a, uint256 b) internal pure returns (uint256) {
        return _roundHalfEven(a * b);
    }

    function mulDown(uint256 a, uint256 b) internal pure returns (uint256) {
        return Math.mulDiv(a, b, ONE);
    }

    /// @dev a·times / b, where `times` is a plain integer.
    function mulQuo(uint256 a, uint256 times, uint256 b) internal pure returns (uint256) {
        return _roundHalfEven(Math.mulDiv(a, times * ONE * ONE, b));
    }

    function quoUp(uint256 a, uint256 b) internal pure returns (uint256) {
        return Math.ceilDiv(Math.mulDiv(a, ONE * ONE, b), ONE);
    }

    function toString(uint256 value) internal pure returns (string memory text) {
        text = string.concat(LibString.toString(value / ONE), ".000000000000000000");
        // Most decimals are zeros, which are already there.
        assembly ("memory-safe") {
            let at := sub(add(add(text, 32), mload(text)), 18)
            for {
                let rest := mod(value, ONE)
            } rest {
                at := add(at, 1)
            } {
                rest := mul(rest, 10)
                mstore8(at, add(48, div(rest, ONE)))
                rest := mod(rest, ONE)
            }
        }
    }

    /// @dev A sign, digits, and optionally a point with 1 to 18 digits.
    function parse(bytes memory text) internal pure returns (bool valid, int256) {
        if (text.length == 0 || text.length > MAX_TEXT_LENGTH) return (false, 0);
        uint256 start = text[0] == "-" || text[0] == "+" ? 1 : 0;
        uint256 point = text.length;
        uint256 value;
        for (uint256 i = start; i < text.length; ++i) {
            bytes1 character = text[i];
            if (character == "." && point == text.length) point = i;
            else if (character < "0" || character > "9") return (false, 0);
            else if (value < SATURATED) value = value * 10 + uint8(character & 0x0f);
        }
        uint256 decimals = point == text.length ? 0 : text.length - point - 1;
        if (point == start || point == text.length - 1 || decimals > 18) return (false, 0);
        value *= 10 ** (18 - decimals);
        return (true, text[0] == "-" ? -int256(value) : int256(value));
    }

    function _roundHalfEven(uint256 scaled) private pure returns (uint256 rounded) {
        rounded = scaled / ONE;
        uint256 twiceRest = 2 * (scaled % ONE);
        if (twiceRest > ONE || (twiceRest == ONE && rounded % 2 == 1)) ++rounded;
    }
}
