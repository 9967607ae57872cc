// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

import {MockCode} from "./generated/MockCode.sol";

/// @dev The cheatcodes used here, so that forge-std is not needed.
interface ICheats {
    function etch(address target, bytes calldata code) external;
    function deal(address account, uint256 balance) external;
    function prank(address sender) external;
    function roll(uint256 height) external;
    function warp(uint256 time) external;
    function store(address target, bytes32 slot, bytes32 value) external;
    function getBlockNumber() external view returns (uint256);
    function getBlockTimestamp() external view returns (uint256);
}

ICheats constant CHEATS = ICheats(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);
address constant CONTROLLER = address(0x57AE51FF);

/// @title What the chains' libraries share, and the way to a failure's reason
library Sim {
    address private constant WITNESS = address(0x57AE5100);
    bytes4 private constant REPORT = bytes4(keccak256("failed(string,string)"));
    bytes4 private constant REFUSED = bytes4(keccak256("Refused(string,string)"));

    error NotRefused(bool succeeded, bytes output);

    /// @notice Makes the call, which must fail with a simulator's refusal that no contract catches, and says why.
    /// @dev Unlike a real failure, this burns no gas.
    function reasonOf(address target, uint256 value, bytes memory data) internal returns (string memory reason) {
        (bool succeeded, bytes memory output) = _explained(address(0), target, value, data);
        if (succeeded || bytes4(output) != REPORT) revert NotRefused(succeeded, output);
        (reason, ) = _texts(output);
    }

    /// @return placed False when the address has code already, as on a fork.
    function place(address target, bytes memory code) internal returns (bool placed) {
        if (WITNESS.code.length == 0) CHEATS.etch(WITNESS, MockCode.witness());
        placed = target.code.length == 0;
        if (placed) CHEATS.etch(target, code);
    }

    /// @dev A call from `sender` with a newly minted value, in a block of its own.
    function control(address sender, address target, uint256 value, bytes memory data) internal returns (bytes memory) {
        CHEATS.roll(CHEATS.getBlockNumber() + 1);
        return system(sender, target, value, data);
    }

    function system(address sender, address target, uint256 value, bytes memory data) internal returns (bytes memory) {
        CHEATS.deal(sender, sender.balance + value);
        (bool succeeded, bytes memory output) = _explained(sender, target, value, data);
        if (succeeded) return output;
        if (bytes4(output) == REPORT || bytes4(output) == REFUSED) {
            (string memory first, string memory second) = _texts(output);
            revert(bytes4(output) == REPORT ? first : second);
        }
        assembly ("memory-safe") {
            revert(add(output, 32), mload(output))
        }
    }

    function _explained(
        address sender,
        address target,
        uint256 value,
        bytes memory data
    ) private returns (bool succeeded, bytes memory output) {
        CHEATS.store(WITNESS, 0, bytes32(uint256(1)));
        if (sender != address(0)) CHEATS.prank(sender);
        (succeeded, output) = target.call{value: value}(data);
        CHEATS.store(WITNESS, 0, 0);
    }

    function _texts(bytes memory failure) private pure returns (string memory, string memory) {
        bytes memory arguments = new bytes(failure.length - 4);
        for (uint256 i; i < arguments.length; ++i) {
            arguments[i] = failure[i + 4];
        }
        return abi.decode(arguments, (string, string));
    }
}
