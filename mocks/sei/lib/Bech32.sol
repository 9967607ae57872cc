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
    // Masks for runs of so many five-bit groups, each run at the foot of twice as many bytes.
    uint256 private constant RUNS_OF_8 = 0x0000000000000000000000ffffffffff0000000000000000000000ffffffffff;
    uint256 private constant RUNS_OF_4 = 0x00000000000fffff00000000000fffff00000000000fffff00000000000fffff;
    uint256 private constant RUNS_OF_2 = 0x000003ff000003ff000003ff000003ff000003ff000003ff000003ff000003ff;
    uint256 private constant RUNS_OF_1 = 0x001f001f001f001f001f001f001f001f001f001f001f001f001f001f001f001f;
    // BIP-173's five generators, XORed in every combination of the first three and of the last two, 32 bits each.
    uint256 private constant LOW_TERMS = 0x039bc02538f1979725cb4e481ea119fa1d3ad9df26508e6d3b6a57b200000000;
    uint256 private constant HIGH_TERMS = 0x1756516e2a1462b33d4233dd00000000;
    uint256 private constant TERM = 0xffffffff;
    // The values of "0" to "9" and of "a" to "z"; 0xff where the character is not in the charset.
    bytes10 private constant DIGIT_VALUES = hex"0fff0a1115141a1e0705";
    bytes26 private constant LETTER_VALUES = hex"1dff180d19090817ff12161f1b13ff010003100b1c0c0e060402";
    // The checksum after each of the two prefixes.
    uint256 private constant ACCOUNT_SUM = 0x4dd7c10;
    uint256 private constant OPERATOR_SUM = 0xa5eb00d;
    uint256 private constant CHECKSUM_LENGTH = 6;
    uint256 private constant MAX_LENGTH = 1023;

    function accountText(address account) internal pure returns (string memory) {
        return string.concat(ACCOUNT, "1", string(_encode(ACCOUNT_SUM, account)));
    }

    function operatorText(address account) internal pure returns (string memory) {
        (bytes32 start, bytes6 end) = operatorData(account);
        return operatorText(start, end);
    }

    function operatorText(bytes32 start, bytes6 end) internal pure returns (string memory) {
        return string(abi.encodePacked("seivaloper1", start, end));
    }

    /// @dev The characters of the account and of the checksum.
    function operatorData(address account) internal pure returns (bytes32 start, bytes6 end) {
        bytes memory data = _encode(OPERATOR_SUM, account);
        assembly ("memory-safe") {
            start := mload(add(data, 32))
            end := and(mload(add(data, 64)), shl(208, 0xffffffffffff))
        }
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
        if (_checksum(_checksum(1, _expand(lower, separator)), values) != 1) return "invalid checksum";

        // Regrouping into bytes may leave at most four bits over, all zero.
        uint256 spare = ((lower.length - separator - 1 - CHECKSUM_LENGTH) * 5) % 8;
        if (spare > 4 || _valueOf(lower[lower.length - CHECKSUM_LENGTH - 1]) % (1 << spare) != 0)
            return "invalid incomplete group";
        return "";
    }

    function _encode(uint256 prefixSum, address account) private pure returns (bytes memory data) {
        // 32 groups of five bits, then six more for the checksum.
        data = new bytes(38);
        assembly ("memory-safe") {
            // Each line moves the upper half of every run of groups away from the lower, until each has a byte.
            let x := and(account, sub(shl(160, 1), 1))
            x := or(and(x, sub(shl(80, 1), 1)), shl(128, shr(80, x)))
            x := or(and(x, RUNS_OF_8), shl(24, and(x, shl(40, RUNS_OF_8))))
            x := or(and(x, RUNS_OF_4), shl(12, and(x, shl(20, RUNS_OF_4))))
            x := or(and(x, RUNS_OF_2), shl(6, and(x, shl(10, RUNS_OF_2))))
            mstore(add(data, 32), or(and(x, RUNS_OF_1), shl(3, and(x, shl(5, RUNS_OF_1)))))
        }
        uint256 sum = _checksum(prefixSum, data) ^ 1;
        assembly ("memory-safe") {
            let start := add(data, 32)
            for {
                let at := add(start, 37)
            } gt(at, add(start, 31)) {
                at := sub(at, 1)
            } {
                mstore8(at, byte(and(sum, 31), CHARSET))
                sum := shr(5, sum)
            }
            for {
                let at := add(start, 31)
            } iszero(lt(at, start)) {
                at := sub(at, 1)
            } {
                mstore8(at, byte(byte(0, mload(at)), CHARSET))
            }
        }
    }

    /// @dev The five-bit values that stand for the prefix, which is the first `length` bytes of `text`.
    function _expand(bytes memory text, uint256 length) private pure returns (bytes memory values) {
        values = new bytes(2 * length + 1);
        for (uint256 i; i < length; ++i) {
            (values[i], values[length + 1 + i]) = (text[i] >> 5, text[i] & 0x1f);
        }
    }

    /// @dev Carries `sum` on over five-bit values.
    function _checksum(uint256 sum, bytes memory values) private pure returns (uint256) {
        assembly ("memory-safe") {
            let end := add(values, mload(values))
            for {} lt(values, end) {} {
                values := add(values, 1)
                sum := xor(
                    xor(shl(5, and(sum, 0x1ffffff)), and(mload(values), 0xff)),
                    and(xor(shr(and(shr(20, sum), 0xe0), LOW_TERMS), shr(and(shr(23, sum), 0x60), HIGH_TERMS)), TERM)
                )
            }
        }
        return sum;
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
