// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibBytes} from "solady/src/utils/LibBytes.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {Evm} from "../common/Evm.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {Text} from "../common/Text.sol";
import {Refusal} from "./lib/Refusal.sol";
import {Reply} from "./lib/Reply.sol";

address constant SEI_CHAIN = address(0x57AE5101);

/// @title What Sei's three precompiles share: the common checks, logs from their own address, and empty failures
abstract contract SeiPrecompile is LocalOnly {
    enum Kind {
        Unknown,
        Query,
        QueryKeepingValue,
        Writer,
        WriterCheckingValueFirst,
        Payable
    }

    /// @dev `label` is what the chain's errors call the precompile.
    struct Method {
        string name;
        Kind kind;
        string label;
    }

    fallback(bytes calldata input) external payable returns (bytes memory) {
        uint256 gasGiven = gasleft();
        if (input.length < 4)
            _fail("precompile", "input too short to extract method ID", "a plain transfer is refused");
        Method memory method = _method(msg.sig);
        Evm.enter("Sei ", method.name, gasGiven, 0);
        _check(method);

        uint256 gasBefore = gasleft();
        bytes memory request = abi.encodeWithSelector(_entry(), msg.sender, msg.sig, input[4:]);
        (bool served, bytes memory answer) = SEI_CHAIN.call{value: method.kind == Kind.Payable ? msg.value : 0}(
            request
        );
        // A call that ran out of gas leaves 1/64 of it.
        if (!served) _passOn(method.name, answer, gasleft() < gasBefore / 32);

        Reply memory reply = abi.decode(answer, (Reply));
        for (uint256 i; i < reply.logs.length; ++i) {
            _emit(reply.logs[i].signature, reply.logs[i].subject, reply.logs[i].data);
        }
        Evm.leave(gasGiven);
        return reply.output;
    }

    function _method(bytes4 id) internal pure virtual returns (Method memory);

    /// @dev The function of {SeiChain} that serves this precompile.
    function _entry() internal pure virtual returns (bytes4);

    /// @dev Whether this code runs by a DELEGATECALL that the chain refuses.
    function _isDelegated() internal view virtual returns (bool);

    function _check(Method memory method) private {
        if (method.kind == Kind.Unknown) {
            _fail(
                "precompile",
                Text.fill("no method with id: {}", LibString.toHexString(uint32(msg.sig), 4)),
                "unknown selector"
            );
        }
        if (_isDelegated()) {
            _abort(
                method.name,
                " was reached by DELEGATECALL: use a plain call",
                string.concat("cannot delegatecall ", method.label)
            );
        }
        if (method.kind == Kind.WriterCheckingValueFirst) _checkNoValue(method);
        if (method.kind >= Kind.Writer && Evm.isStatic()) {
            string memory text = Text.fill("cannot call {} precompile from staticcall", method.label);
            _abort(method.name, " was reached by STATICCALL: the calling function must not be view", text);
        }
        if (method.kind == Kind.Query || method.kind == Kind.Writer) _checkNoValue(method);
    }

    function _emit(bytes32 signature, bytes32 subject, bytes memory data) private {
        assembly ("memory-safe") {
            log2(add(data, 32), mload(data), signature, subject)
        }
    }

    function _checkNoValue(Method memory method) private view {
        if (msg.value != 0)
            _fail(method.name, "sending funds to a non-payable function", Text.fill("{} wei", msg.value));
    }

    function _passOn(string memory name, bytes memory failure, bool outOfGas) private view {
        if (bytes4(failure) == Refusal.Refused.selector) {
            (string memory text, string memory cause) = abi.decode(LibBytes.slice(failure, 4), (string, string));
            _abort(name, string.concat(": ", cause), text);
        }
        if (outOfGas) _fail(name, "out of gas", "the simulator's gas is not the chain's, which may take less");
        if (failure.length == 0) _fail(name, "cannot decode the arguments", "check the ABI");
        _fail(name, "arithmetic failed", "a number is out of the simulator's range");
    }

    function _fail(string memory name, string memory text, string memory detail) private view {
        _abort(name, string.concat(": ", text, " (", detail, ")"), text);
    }

    function _abort(string memory name, string memory predicate, string memory text) private view {
        Evm.report(string.concat("Sei ", name, predicate), text);
        Evm.abort();
    }
}
