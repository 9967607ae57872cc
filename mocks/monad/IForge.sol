// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @title The cheat codes that the mocks use under Forge. On a node the address has no code.
interface IForge {
    function store(address target, bytes32 slot, bytes32 value) external;
    function deal(address account, uint256 balance) external;
    function pauseGasMetering() external;
    function resumeGasMetering() external;
}

IForge constant FORGE = IForge(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);
