// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {JSONParserLib} from "solady/src/utils/JSONParserLib.sol";
import {LibBytes} from "solady/src/utils/LibBytes.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {Evm} from "../common/Evm.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {Text} from "../common/Text.sol";
import {Refusal} from "./lib/Refusal.sol";

address constant SEI_MODULES = address(0x57AE5106);

/// @title What the gov and bank precompiles share: the common checks, and the way to {SeiModules}
abstract contract SeiFront is LocalOnly {
    /// @dev The function being served. Its name is empty if there is none with that selector.
    struct Frame {
        string name;
        uint256 gasGiven;
        uint256 price;
    }

    /// @dev Kept back from the module, so that running out of gas there is an ordinary failure, as on the chain.
    uint256 private constant GAS_TO_FAIL = 2000;
    /// @dev With less there is no report, and the signal from the start of the call tells what happened.
    uint256 private constant GAS_TO_REPORT = 15_000;

    /// @dev Fails as this precompile does.
    function _revert(Frame memory frame) internal view virtual;

    /// @param entry The function of {SeiModules} that serves this precompile.
    function _serve(Frame memory frame, bytes4 entry, uint256 value) internal returns (bytes memory output) {
        bytes memory request = abi.encodeWithSelector(entry, msg.sender, msg.sig, msg.data[4:]);
        // The call itself takes up to 2,600 for a cold address and 9,000 for a value.
        uint256 kept = GAS_TO_FAIL + (value == 0 ? 2600 : 11_600);
        uint256 gasBefore = gasleft();
        if (gasBefore < kept) _revert(frame);
        (bool served, bytes memory answer) = SEI_MODULES.call{value: value, gas: gasBefore - kept}(request);
        if (served) return abi.decode(answer, (bytes));
        if (gasleft() < GAS_TO_REPORT) _revert(frame);

        if (bytes4(answer) == Refusal.Refused.selector) {
            (string memory text, string memory cause) = abi.decode(LibBytes.slice(answer, 4), (string, string));
            _report(frame, string.concat(": ", cause), text);
        }
        if (bytes4(answer) == JSONParserLib.ParsingFailed.selector)
            _fail(frame, "failed to parse proposal JSON: invalid JSON", "check its quotes, commas and escapes");
        // A call that ran out of gas leaves 1/64 of it, at each of two depths.
        if (gasleft() < kept + gasBefore / 16)
            _fail(frame, "out of gas", "the simulator's gas is not the chain's, which may take less");
        if (answer.length == 0) _fail(frame, "cannot decode the arguments", "check the ABI");
        _fail(frame, "arithmetic failed", "a number is out of the simulator's range");
    }

    /// @param label What the chain's error calls it.
    function _checkNotStatic(Frame memory frame, string memory label) internal {
        if (!Evm.isStatic()) return;
        string memory text = string.concat("cannot call ", label, " from staticcall");
        _report(frame, " was reached by STATICCALL: the calling function must not be view", text);
    }

    function _checkNotDelegated(Frame memory frame, address home, string memory label) internal view {
        if (address(this) == home) return;
        _report(frame, " was reached by DELEGATECALL: use a plain call", string.concat("cannot delegatecall ", label));
    }

    function _checkNoValue(Frame memory frame) internal view {
        if (msg.value != 0) _fail(frame, "sending funds to a non-payable function", Text.fill("{} wei", msg.value));
    }

    function _refuseUnknown(Frame memory frame, string memory detail) internal view {
        if (msg.data.length < 4) _fail(frame, "input too short to extract method ID", "a plain transfer is refused");
        _fail(frame, string.concat("no method with id: ", LibString.toHexString(uint32(msg.sig), 4)), detail);
    }

    function _fail(Frame memory frame, string memory text, string memory detail) private view {
        _report(frame, string.concat(": ", text, " (", detail, ")"), text);
    }

    function _report(Frame memory frame, string memory predicate, string memory text) private view {
        Evm.report(string.concat("Sei ", bytes(frame.name).length == 0 ? "precompile" : frame.name, predicate), text);
        _revert(frame);
    }
}
