// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @dev Where `console.log` sends its calls. It has no code, and a dev node hears them even when they are reverted.
address constant CONSOLE = 0x000000000000000000636F6e736F6c652e6c6f67;

/// @title What mocks tell the simulator by way of the console. No node prints these.
interface ISignals {
    /// @notice A mock is about to fail.
    /// @param reason For people. A second line, if there is one, says what to do.
    function failed(string calldata reason, string calldata chainText) external view;

    /// @notice A mock starts a call with little gas. Unless `left` or `failed` follows, the gas ran out.
    /// @param chainGas What the chain takes, or 0 where that is not known.
    function entered(string calldata name, uint256 gasGiven, uint256 chainGas) external view;

    function left() external view;

    /// @notice A {Tripwire} was called.
    function reached(address target) external view;
}

function signal(bytes memory data) view {
    assembly ("memory-safe") {
        pop(staticcall(gas(), CONSOLE, add(data, 32), mload(data), 0, 0))
    }
}
