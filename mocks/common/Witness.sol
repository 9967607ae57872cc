// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LocalOnly} from "./LocalOnly.sol";
// solhint-disable-next-line no-unused-import
import {CONSOLE} from "./Signals.sol";

Witness constant WITNESS = Witness(address(0x57AE5100));

/// @title Hears why a mock is about to fail, and tells mocks whether they may write
/// @dev Nothing survives a revert. A report gets out through the console where the simulator can hear that, and
/// elsewhere when it replays or traces the failure.
contract Witness is LocalOnly {
    /// @dev Set only for a replay. With 1 the report comes back as revert data, unless a caller swallows it. With 2
    /// each byte shows as the gas of one step, even in a trace without the stack, which is many times as fast.
    uint256 private _mode;

    /// @dev Takes the reason for people, then the chain's own text.
    function failed(string calldata, string calldata) external view returns (uint256 digest) {
        assembly ("memory-safe") {
            let buffer := mload(0x40)
            switch sload(_mode.slot)
            case 0 {
                calldatacopy(buffer, 0, calldatasize())
                pop(staticcall(gas(), CONSOLE, buffer, calldatasize(), 0, 0))
                // For a trace of a mined transaction, which has to show the stack.
                for {
                    let at := 4
                } lt(at, calldatasize()) {
                    at := add(at, 32)
                } {
                    digest := xor(digest, calldataload(at))
                }
            }
            case 1 {
                calldatacopy(buffer, 0, calldatasize())
                revert(buffer, calldatasize())
            }
            default {
                // Memory grows first, so that each copy costs three gas a word and no more.
                mstore(add(buffer, mul(256, 32)), 0)
                // A rare opcode marks the start.
                digest := blobbasefee()
                for {
                    let at := 4
                } lt(at, calldatasize()) {
                    at := add(at, 1)
                } {
                    calldatacopy(buffer, 0, mul(byte(0, calldataload(at)), 32))
                }
            }
        }
    }

    /// @dev Fails below a STATICCALL.
    function write() external {
        assembly ("memory-safe") {
            tstore(0, 0)
        }
    }
}
