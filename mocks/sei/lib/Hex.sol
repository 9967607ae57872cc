// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibString} from "solady/src/utils/LibString.sol";

/// @title Hex texts, which Sei takes for keys and signatures
library Hex {
    /// @dev Strict, as Go's decoder is: no prefix and an even length.
    function decode(string memory text) internal pure returns (bool valid, bytes memory data) {
        bytes memory digits = bytes(LibString.lower(text));
        if (digits.length % 2 != 0) return (false, data);
        data = new bytes(digits.length / 2);
        for (uint256 i; i < digits.length; ++i) {
            uint8 digit = uint8(digits[i]);
            if (digit >= 0x30 && digit <= 0x39) digit -= 0x30;
            else if (digit >= 0x61 && digit <= 0x66) digit -= 0x57;
            else return (false, data);
            data[i / 2] = (data[i / 2] << 4) | bytes1(digit);
        }
        return (true, data);
    }

    /// @dev Takes a prefix and an odd length too. A number past 256 bits reads as the largest one.
    function decodeNumber(string memory text) internal pure returns (bool, uint256 number) {
        if (LibString.startsWith(LibString.lower(text), "0x")) text = LibString.slice(text, 2);
        (bool valid, bytes memory data) = decode(bytes(text).length % 2 == 0 ? text : string.concat("0", text));
        for (uint256 i; i < data.length; ++i) {
            number = number >> 248 == 0 ? (number << 8) | uint8(data[i]) : type(uint256).max;
        }
        return (valid, number);
    }
}
