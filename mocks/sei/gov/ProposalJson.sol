// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {JSONParserLib as Json} from "solady/src/utils/JSONParserLib.sol";
import {LibBytes} from "solady/src/utils/LibBytes.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {Refusal} from "../lib/Refusal.sol";

/// @title The argument of `submitProposal`, read as Go reads JSON: keys in any case, the last one wins, null is skipped
library ProposalJson {
    using Json for Json.Item;
    using LibString for string;

    struct Content {
        string title;
        string description;
        string kind;
        bool expedited;
    }

    string private constant UNSIMULATED = " ParameterChange SoftwareUpgrade CancelSoftwareUpgrade CommunityPoolSpend ";
    string private constant UNSUPPORTED =
        " UpdateWasmDependencyMapping StoreCode InstantiateContract MigrateContract SudoContract ExecuteContract"
        " UpdateAdmin ClearAdmin PinCodes UnpinCodes UpdateInstantiateConfig ClientUpdate IBCUpgrade ";
    /// @dev 0x01 in every byte.
    uint256 private constant ONES = type(uint256).max / 0xff;

    function parse(string memory json) internal pure returns (Content memory content) {
        Json.Item memory root = Json.parse(json);
        _checkStrings(root);
        if (root.isNull()) return content;
        _expect(root, Json.TYPE_OBJECT, "the proposal must be an object");
        Json.Item[] memory fields = root.children();
        for (uint256 i; i < fields.length; ++i) {
            if (!fields[i].isNull()) _read(content, Json.decodeString(fields[i].key()).lower(), fields[i]);
        }
    }

    function check(Content memory content) internal pure {
        (uint256 title, uint256 description) = (bytes(content.title).length, bytes(content.description).length);
        if (title == 0) Refusal.refuse("proposal title cannot be empty");
        if (description == 0) Refusal.refuse("proposal description cannot be empty");
        if (bytes(content.kind).length != 0 && !content.kind.eq("Text")) _refuseKind(content.kind);
        if (_isBlank(bytes(content.title))) _refuseContent("proposal title cannot be blank");
        if (title > 140) _refuseContent("proposal title is longer than max length of 140");
        if (description > 10_000) _refuseContent("proposal description is longer than max length of 10000");
    }

    function _read(Content memory content, string memory key, Json.Item memory field) private pure {
        if (key.eq("title")) content.title = _text(field, key);
        else if (key.eq("description")) content.description = _text(field, key);
        else if (key.eq("type")) content.kind = _text(field, key);
        else if (key.eq("changes")) _expect(field, Json.TYPE_ARRAY, "changes must be an array");
        else if (_isIn(" plan community_pool_spend resource_mapping ", key))
            _expect(field, Json.TYPE_OBJECT, string.concat(key, " must be an object"));
        else if (key.eq("is_expedited")) {
            _expect(field, Json.TYPE_BOOLEAN, "is_expedited must be true or false");
            content.expedited = field.value().eq("true");
        }
    }

    function _text(Json.Item memory field, string memory key) private pure returns (string memory) {
        _expect(field, Json.TYPE_STRING, string.concat(key, " must be a string"));
        return Json.decodeString(field.value());
    }

    function _expect(Json.Item memory item, uint8 kind, string memory problem) private pure {
        if (item.getType() != kind) _refuseJson(problem);
    }

    /// @dev The library lets through a raw control character, and a key without its opening quote.
    function _checkStrings(Json.Item memory item) private pure {
        if (item.isString()) _checkString(item.value());
        Json.Item[] memory children = item.children();
        for (uint256 i; i < children.length; ++i) {
            if (item.isObject()) _checkString(children[i].key());
            _checkStrings(children[i]);
        }
    }

    function _checkString(string memory literal) private pure {
        if (!literal.startsWith('"')) revert Json.ParsingFailed();
        bytes memory padded = abi.encodePacked(literal, 0x20 * ONES);
        for (uint256 at; at < bytes(literal).length; at += 32) {
            uint256 word = uint256(LibBytes.load(padded, at));
            unchecked {
                // Only a byte below 0x20 gains its top bit.
                if ((word - 0x20 * ONES) & ~word & (0x80 * ONES) != 0)
                    _refuseJson("a string has a line break or another control character that is not escaped");
            }
        }
    }

    function _refuseKind(string memory kind) private pure {
        if (_isIn(UNSIMULATED, kind))
            Refusal.refuse(string.concat(kind, " proposals are not simulated"), "only Text proposals are");
        if (_isIn(UNSUPPORTED, kind))
            Refusal.refuse(string.concat(kind, " proposals are not supported yet via precompile"));
        Refusal.refuse(string.concat("unsupported proposal type: ", kind));
    }

    function _refuseContent(string memory problem) private pure {
        Refusal.refuse(string.concat(problem, ": invalid proposal content"));
    }

    function _refuseJson(string memory problem) private pure {
        Refusal.refuse(string.concat("failed to parse proposal JSON: ", problem));
    }

    function _isIn(string memory words, string memory word) private pure returns (bool) {
        return !word.contains(" ") && words.contains(string.concat(" ", word, " "));
    }

    /// @dev By Unicode's white space, in UTF-8.
    function _isBlank(bytes memory text) private pure returns (bool) {
        for (uint256 at; at < text.length;) {
            uint24 next = uint24(bytes3(LibBytes.slice(text, at, at + 3)));
            if (next >> 16 == 0x20 || (next >> 16 >= 0x09 && next >> 16 <= 0x0d)) at += 1;
            else if (next >> 8 == 0xc285 || next >> 8 == 0xc2a0) at += 2;
            else if (_isWideSpace(next)) at += 3;
            else return false;
        }
        return true;
    }

    function _isWideSpace(uint24 c) private pure returns (bool) {
        if (c >= 0xe28080 && c <= 0xe2808a) return true;
        return c == 0xe19a80 || c == 0xe280a8 || c == 0xe280a9 || c == 0xe280af || c == 0xe2819f || c == 0xe38080;
    }
}
