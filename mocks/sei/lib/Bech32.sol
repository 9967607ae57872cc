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

        uint256 checksum = _start(lower, separator);
        for (uint256 i = separator + 1; i < lower.length; ++i) {
            uint8 value = _valueOf(lower[i]);
            if (value > 31) return Text.fill("invalid character not part of charset: {}", uint8(lower[i]));
            checksum = _step(checksum, value);
        }
        if (checksum != 1) return "invalid checksum";

        // Regrouping into bytes may leave at most four bits over, all zero.
        uint256 spare = ((lower.length - separator - 1 - CHECKSUM_LENGTH) * 5) % 8;
        if (spare > 4 || _valueOf(lower[lower.length - CHECKSUM_LENGTH - 1]) % (1 << spare) != 0)
            return "invalid incomplete group";
        return "";
    }

    function _encode(string memory prefix, address account) private pure returns (string memory) {
        unchecked {
            // 32 groups of five bits, then six more for the checksum.
            uint256 groups = uint256(uint160(account)) << 30;
            uint256 checksum = _start(bytes(prefix), bytes(prefix).length);
            for (uint256 i; i < 38; ++i) {
                checksum = _step(checksum, (groups >> (185 - 5 * i)) & 31);
            }
            groups |= checksum ^ 1;
            bytes memory data = new bytes(38);
            for (uint256 i; i < 38; ++i) {
                data[i] = CHARSET[(groups >> (185 - 5 * i)) & 31];
            }
            return string.concat(prefix, "1", string(data));
        }
    }

    /// @dev The checksum after the prefix, which is the first `length` bytes of `text`.
    function _start(bytes memory text, uint256 length) private pure returns (uint256 checksum) {
        checksum = 1;
        for (uint256 i; i < length; ++i) {
            checksum = _step(checksum, uint8(text[i]) >> 5);
        }
        checksum = _step(checksum, 0);
        for (uint256 i; i < length; ++i) {
            checksum = _step(checksum, uint8(text[i]) & 31);
        }
    }

    function _step(uint256 checksum, uint256 value) private pure returns (uint256) {
        unchecked {
            uint256 top = checksum >> 25;
            return
                ((checksum & 0x1ffffff) << 5) ^
                value ^
                ((top & 1) * 0x3b6a57b2) ^
                (((top >> 1) & 1) * 0x26508e6d) ^
                (((top >> 2) & 1) * 0x1ea119fa) ^
                (((top >> 3) & 1) * 0x3d4233dd) ^
                ((top >> 4) * 0x2a1462b3);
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
