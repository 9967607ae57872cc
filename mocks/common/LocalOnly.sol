// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

// The sender that may use the controls of mocks whose chain has no system sender. Nobody has its key.
address constant CONTROLLER = address(0x57AE51FF);

/// @title Base of every mock: its code is placed at an address, never deployed
abstract contract LocalOnly {
    error MockCannotBeDeployed();
    error NotController(address caller);

    modifier onlyController() {
        if (msg.sender != CONTROLLER) revert NotController(msg.sender);
        _;
    }

    constructor() {
        // True for every real sender. Without a condition the compiler could drop the runtime code.
        if (msg.sender != address(0)) revert MockCannotBeDeployed();
    }
}
