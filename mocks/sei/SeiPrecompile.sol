// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibBytes} from "solady/src/utils/LibBytes.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {SEI_ADDR} from "../../contracts/sei/ISeiAddr.sol";
import {SEI_STAKING} from "../../contracts/sei/ISeiStaking.sol";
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

    /// @dev Enough to call a cold address, and then to revert.
    uint256 private constant GAS_TO_REVERT = 4600;
    /// @dev With less there is no report, and the signal from the start of the call tells what happened.
    uint256 private constant GAS_TO_REPORT = 15_000;

    fallback(bytes calldata input) external payable returns (bytes memory) {
        uint256 gasGiven = gasleft();
        if (input.length < 4)
            _fail("precompile", "input too short to extract method ID", "a plain transfer is refused");
        Method memory method = _method(msg.sig);
        Evm.enter("Sei ", method.name, gasGiven, 0);
        _check(method);

        Reply memory reply = _serve(method, abi.encodeWithSelector(_entry(), msg.sender, msg.sig, input[4:]));
        for (uint256 i; i < reply.logs.length; ++i) {
            _emit(reply.logs[i].signature, reply.logs[i].subject, reply.logs[i].data);
        }
        Evm.leave(gasGiven);
        return reply.output;
    }

    function _method(bytes4 id) internal pure virtual returns (Method memory);

    /// @dev The function of {SeiChain} that serves this precompile.
    function _entry() internal pure virtual returns (bytes4);

    /// @dev The precompile's own address.
    function _home() internal pure virtual returns (address);

    function _serve(Method memory method, bytes memory request) private returns (Reply memory) {
        // On the chain, the other two revert when they run out of gas.
        uint256 kept = _home() == address(SEI_STAKING) ? 0 : GAS_TO_REVERT;
        uint256 gasBefore = gasleft();
        if (gasBefore < kept) Evm.revertBurning("");
        uint256 value = method.kind == Kind.Payable ? msg.value : 0;
        (bool served, bytes memory answer) = SEI_CHAIN.call{value: value, gas: gasBefore - kept}(request);
        if (!served) {
            // A call that ran out of gas leaves 1/64 of it.
            bool outOfGas = answer.length == 0 && gasleft() < kept + gasBefore / 32;
            if (outOfGas && kept != 0 && gasleft() < GAS_TO_REPORT) Evm.revertBurning("");
            _passOn(method.name, answer, outOfGas);
        }
        return abi.decode(answer, (Reply));
    }

    function _check(Method memory method) private {
        if (method.kind == Kind.Unknown) {
            _fail(
                "precompile",
                Text.fill("no method with id: {}", LibString.toHexString(uint32(msg.sig), 4)),
                "unknown selector"
            );
        }
        if (address(this) != _home() && _home() != address(SEI_ADDR)) {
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
        // The chain shows a precompile no value under DELEGATECALL, which addr allows.
        if (msg.value != 0 && address(this) == _home())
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
