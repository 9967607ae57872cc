// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ISignals, signal} from "./Signals.sol";
import {WITNESS, Witness} from "./Witness.sol";

/// @title What a precompile does natively and bytecode has to imitate
library Evm {
    /// @dev The chain's text in a report of a failure whose bytes a library can decode.
    string internal constant CUSTOM_ERROR = "custom error";

    /// @dev Enough for {Witness-write}, also when it is instrumented for coverage.
    uint256 private constant PROBE_GAS = 3000;
    /// @dev The BLAKE2 precompile: it refuses empty input and so uses up whatever gas it is given, in one step.
    uint256 private constant GAS_SINK = 0x09;
    /// @dev Enough to leave the burning loop and revert.
    uint256 private constant GAS_TO_REVERT = 250;
    /// @dev With more than this a mock does not expect to run out.
    uint256 private constant AMPLE_GAS = 2_000_000;

    /// @dev Credits a balance without running the recipient's code.
    function credit(address recipient, uint256 amount) internal {
        if (amount == 0) return;
        assembly ("memory-safe") {
            // Init code: PUSH20 recipient, SELFDESTRUCT.
            mstore(0, or(shl(248, 0x73), or(shl(88, shr(96, shl(96, recipient))), shl(80, 0xff))))
            if iszero(create(amount, 0, 22)) {
                revert(0, 0)
            }
        }
    }

    function destroy(uint256 amount) internal {
        if (amount == 0) return;
        assembly ("memory-safe") {
            // Init code: ADDRESS, SELFDESTRUCT.
            mstore(0, shl(240, 0x30ff))
            if iszero(create(amount, 0, 2)) {
                revert(0, 0)
            }
        }
    }

    function isStatic() internal returns (bool) {
        return isStatic(address(WITNESS));
    }

    /// @param writer Answers {Witness-write}. A mock that answers it itself saves the gas of a cold address.
    function isStatic(address writer) internal returns (bool) {
        (bool wrote, ) = writer.call{gas: PROBE_GAS}(abi.encodeCall(Witness.write, ()));
        // With too little gas the probe fails for that reason, and the caller would too.
        if (!wrote && gasleft() < PROBE_GAS) abort();
        return !wrote;
    }

    /// @dev Code that has run out of gas cannot say so. So a call with little gas says when it starts, and {leave}
    /// says that it got through.
    function enter(string memory chain, string memory name, uint256 gasGiven, uint256 chainGas) internal view {
        if (gasGiven < AMPLE_GAS)
            signal(abi.encodeCall(ISignals.entered, (string.concat(chain, name), gasGiven, chainGas)));
    }

    function leave(uint256 gasGiven) internal view {
        if (gasGiven < AMPLE_GAS) signal(abi.encodeCall(ISignals.left, ()));
    }

    /// @dev Call just before failing. It returns, except in a replay that asks for the reason.
    function report(string memory reason, string memory chainText) internal view {
        (bool heard, bytes memory answer) = address(WITNESS).staticcall(
            abi.encodeCall(Witness.failed, (reason, chainText))
        );
        if (heard) return;
        assembly ("memory-safe") {
            if mload(answer) {
                revert(add(answer, 32), mload(answer))
            }
        }
    }

    /// @dev Uses gas until at most `left` remains.
    function burnDownTo(uint256 left) internal view {
        assembly ("memory-safe") {
            let available := gas()
            if gt(available, left) {
                pop(staticcall(sub(available, left), GAS_SINK, 0, 0, 0, 0))
            }
            // A call gets at most 63/64 of the gas, so one round may not be enough.
            for {} gt(gas(), add(left, GAS_TO_REVERT)) {} {
                pop(staticcall(sub(gas(), add(left, 200)), GAS_SINK, 0, 0, 0, 0))
            }
        }
    }

    /// @dev Reverts with `data` and next to no gas left.
    function revertBurning(bytes memory data) internal view {
        burnDownTo(GAS_TO_REVERT);
        assembly ("memory-safe") {
            revert(add(data, 32), mload(data))
        }
    }

    /// @dev Fails with no data and no gas left.
    function abort() internal pure {
        assembly ("memory-safe") {
            invalid()
        }
    }
}
