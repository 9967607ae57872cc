// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibString} from "solady/src/utils/LibString.sol";
import {Text} from "../../common/Text.sol";
import {Refusal} from "./Refusal.sol";

/// @title sei1… and seivaloper1… texts (BIP-173)
library Bech32 {
    using Text for string;

    string internal constant ACCOUNT = "sei";
    string internal constant OPERATOR = "seivaloper";

    bytes32 private constant CHARSET = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
    bytes32 private constant IDENTITY = 0x000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f;
    // BIP-173's five generators, XORed in every combination of the first three and of the last two, 32 bits each.
    uint256 private constant LOW_TERMS = 0x039bc02538f1979725cb4e481ea119fa1d3ad9df26508e6d3b6a57b200000000;
    uint256 private constant HIGH_TERMS = 0x1756516e2a1462b33d4233dd00000000;
    uint256 private constant TERM = 0xffffffff;
    // The values of "0" to "9" and of "a" to "z"; 0xff where the character is not in the charset.
    bytes10 private constant DIGIT_VALUES = hex"0fff0a1115141a1e0705";
    bytes26 private constant LETTER_VALUES = hex"1dff180d19090817ff12161f1b13ff010003100b1c0c0e060402";
    uint256 private constant CHECKSUM_LENGTH = 6;
    uint256 private constant MAX_LENGTH = 1023;

    function accountText(address account) internal pure returns (string memory) {
        return _encode(ACCOUNT, account);
    }

    function operatorText(address account) internal pure returns (string memory) {
        return _encode(OPERATOR, account);
    }

    function parseOperator(string memory text) internal pure returns (address) {
        return parse(OPERATOR, text, "");
    }

    /// @param status What the chain puts in front of a parse error here.
    function parse(string memory prefix, string memory text, string memory status) internal pure returns (address) {
        (address account, string memory problem) = tryParse(prefix, text);
        if (bytes(problem).length != 0) Refusal.refuseQuery(status, problem);
        return account;
    }

    /// @return account For a valid 32-byte address, which no validator or EVM account has, a hash of the text.
    function tryParse(
        string memory prefix,
        string memory text
    ) internal pure returns (address account, string memory problem) {
        if (_isBlank(bytes(text))) return (account, "empty address string is not allowed");
        bytes memory lower = bytes(LibString.lower(text));
        uint256 separator = LibString.lastIndexOf(text, "1");
        problem = _malformation(text, lower, separator);
        if (bytes(problem).length != 0) return (account, string.concat("decoding bech32 failed: ", problem));

        string memory found = LibString.slice(string(lower), 0, separator);
        if (!LibString.eq(found, prefix)) {
            return (account, Text.fill("invalid Bech32 prefix; expected {}, got {}", prefix).fill(found));
        }
        uint256 size = ((lower.length - separator - 1 - CHECKSUM_LENGTH) * 5) / 8;
        if (size == 32) return (address(bytes20(keccak256(lower))), "");
        if (size != 20)
            return (account, Text.fill("address length must be 20 or 32 bytes, got {}: unknown address", size));
        uint160 bits;
        for (uint256 i = 1; i <= 32; ++i) {
            bits = (bits << 5) | _valueOf(lower[separator + i]);
        }
        return (address(bits), "");
    }

    function _malformation(
        string memory text,
        bytes memory lower,
        uint256 separator
    ) private pure returns (string memory) {
        if (lower.length < 8 || lower.length > MAX_LENGTH)
            return Text.fill("invalid bech32 string length {}", lower.length);
        if (!LibString.eq(text, string(lower)) && !LibString.eq(text, LibString.upper(text))) {
            return "string not all lowercase or all uppercase";
        }
        if (separator == LibString.NOT_FOUND) return "invalid separator index -1";
        if (separator == 0 || separator + CHECKSUM_LENGTH >= lower.length)
            return Text.fill("invalid separator index {}", separator);

        bytes memory values = new bytes(lower.length - separator - 1);
        for (uint256 i; i < values.length; ++i) {
            uint8 value = _valueOf(lower[separator + 1 + i]);
            if (value > 31)
                return Text.fill("invalid character not part of charset: {}", uint8(lower[separator + 1 + i]));
            values[i] = bytes1(value);
        }
        if (_checksum(lower, separator, values) != 1) return "invalid checksum";

        // Regrouping into bytes may leave at most four bits over, all zero.
        uint256 spare = ((lower.length - separator - 1 - CHECKSUM_LENGTH) * 5) % 8;
        if (spare > 4 || _valueOf(lower[lower.length - CHECKSUM_LENGTH - 1]) % (1 << spare) != 0)
            return "invalid incomplete group";
        return "";
    }

    function _encode(string memory prefix, address account) private pure returns (string memory) {
        // 32 groups of five bits, then six more for the checksum.
        uint256 groups = uint256(uint160(account)) << 30;
        groups |= _checksum(bytes(prefix), bytes(prefix).length, _spread(groups, IDENTITY)) ^ 1;
        return string.concat(prefix, "1", string(_spread(groups, CHARSET)));
    }

    /// @dev One byte of `alphabet` for each of 38 groups. This and the checksum are most of a query's work.
    function _spread(uint256 groups, bytes32 alphabet) private pure returns (bytes memory data) {
        data = new bytes(38);
        assembly ("memory-safe") {
            for {
                let at := add(add(data, 32), 37)
            } gt(at, add(data, 31)) {
                at := sub(at, 1)
            } {
                mstore8(at, byte(and(groups, 31), alphabet))
                groups := shr(5, groups)
            }
        }
    }

    /// @dev Of the prefix, which is the first `length` bytes of `text`, and of five-bit values.
    function _checksum(bytes memory text, uint256 length, bytes memory values) private pure returns (uint256 sum) {
        assembly ("memory-safe") {
            function step(before, value) -> next {
                let top := shr(25, before)
                next := xor(
                    xor(shl(5, and(before, 0x1ffffff)), value),
                    xor(
                        and(shr(mul(and(top, 7), 32), LOW_TERMS), TERM),
                        and(shr(mul(shr(3, top), 32), HIGH_TERMS), TERM)
                    )
                )
            }
            sum := 1
            for {
                let i := 0
            } lt(i, length) {
                i := add(i, 1)
            } {
                sum := step(sum, shr(253, mload(add(add(text, 32), i))))
            }
            sum := step(sum, 0)
            for {
                let i := 0
            } lt(i, length) {
                i := add(i, 1)
            } {
                sum := step(sum, and(byte(0, mload(add(add(text, 32), i))), 31))
            }
            for {
                let i := 0
            } lt(i, mload(values)) {
                i := add(i, 1)
            } {
                sum := step(sum, byte(0, mload(add(add(values, 32), i))))
            }
        }
    }

    function _valueOf(bytes1 character) private pure returns (uint8) {
        if (character >= "a" && character <= "z") return uint8(LETTER_VALUES[uint8(character) - 0x61]);
        return character >= "0" && character <= "9" ? uint8(DIGIT_VALUES[uint8(character) - 0x30]) : 0xff;
    }

    function _isBlank(bytes memory text) private pure returns (bool) {
        for (uint256 i; i < text.length; ++i) {
            if (text[i] != " " && (text[i] < 0x09 || text[i] > 0x0d)) return false;
        }
        return true;
    }
}
