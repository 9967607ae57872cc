// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibString} from "solady/src/utils/LibString.sol";
import {Dec} from "./Dec.sol";

/// @title A validator's description, which the chain prints as YAML
library Yaml {
    string private constant RESERVED =
        " ~ null Null NULL true True TRUE false False FALSE y Y yes Yes YES n N no No NO on On ON off Off OFF ";
    string private constant INDICATORS = "#,[]{}&*!|>'\"%@`";
    // A bit for each character: the letters, and with them the digits, the space, "-", "." and "_".
    uint256 private constant LETTERS = 0x7fffffe07fffffe0000000000000000;
    uint256 private constant HARMLESS = 0x7fffffe87fffffe03ff600100000000;
    uint256 private constant LONGEST_RESERVED = 5;

    function description(string memory moniker) internal pure returns (string memory) {
        return
            string.concat(
                "moniker: ",
                _scalar(moniker),
                '\nidentity: ""\nwebsite: ""\nsecurity_contact: ""\ndetails: ""\n'
            );
    }

    /// @dev The other four fields stay as they are.
    function renamed(string memory text, string memory moniker) internal pure returns (string memory) {
        string memory others = LibString.slice(text, LibString.indexOf(text, "\nidentity:"));
        return string.concat("moniker: ", _scalar(moniker), others);
    }

    function _scalar(string memory text) private pure returns (string memory) {
        if (_isOrdinary(text)) return text;
        if (_needsDoubleQuotes(text)) return LibString.escapeJSON(text, true);
        return _needsSingleQuotes(text) ? string.concat("'", LibString.replace(text, "'", "''"), "'") : text;
    }

    /// @dev A quick test that most names pass, and that none passes which needs quotes.
    function _isOrdinary(string memory text) private pure returns (bool isOrdinary) {
        assembly ("memory-safe") {
            let last := add(text, mload(text))
            isOrdinary := and(gt(mload(text), LONGEST_RESERVED), shr(byte(0, mload(add(text, 32))), LETTERS))
            isOrdinary := and(isOrdinary, iszero(eq(and(mload(last), 0xff), 0x20)))
            for {} gt(last, text) {
                last := sub(last, 1)
            } {
                isOrdinary := and(isOrdinary, shr(and(mload(last), 0xff), HARMLESS))
            }
        }
    }

    /// @dev Where the bare text would read as something other than a string, or has control characters.
    function _needsDoubleQuotes(string memory text) private pure returns (bool) {
        bool oneWord = true;
        for (uint256 i; i < bytes(text).length; ++i) {
            if (bytes(text)[i] < " ") return true;
            if (bytes(text)[i] == " ") oneWord = false;
        }
        (bool isNumber, ) = Dec.parse(bytes(text));
        return
            bytes(text).length == 0 ||
            isNumber ||
            (oneWord && LibString.contains(RESERVED, string.concat(" ", text, " ")));
    }

    function _needsSingleQuotes(string memory text) private pure returns (bool) {
        // With a space behind it, the end of the text counts as the space that makes these symbols special.
        string memory padded = string.concat(text, " ");
        if (LibString.contains(padded, ": ") || LibString.contains(text, " #")) return true;
        if (LibString.startsWith(padded, "- ") || LibString.startsWith(padded, "? ")) return true;
        if (LibString.startsWith(text, " ") || LibString.endsWith(text, " ")) return true;
        return LibString.contains(INDICATORS, LibString.slice(text, 0, 1));
    }
}
