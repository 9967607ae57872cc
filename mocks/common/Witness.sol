// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LocalOnly} from "./LocalOnly.sol";

Witness constant WITNESS = Witness(address(0x57AE5100));

/// @title Hears why a mock is about to fail, and tells mocks whether they may write
/// @dev Nothing survives a revert, so a reason gets out in one of two ways. A replay overrides `_explaining`, and
/// the report comes back as revert data. Where a caller swallows that, a trace shows it being read here.
contract Witness is LocalOnly {
    bool private _explaining;

    /// @dev Takes the reason for people, then the chain's own text.
    function failed(string calldata, string calldata) external view returns (bytes32 digest) {
        assembly ("memory-safe") {
            // Puts every word on the stack, which is all that a cheap trace records.
            for {
                let at := 4
            } lt(at, calldatasize()) {
                at := add(at, 32)
            } {
                digest := xor(digest, calldataload(at))
            }
            if sload(_explaining.slot) {
                let report := mload(0x40)
                calldatacopy(report, 0, calldatasize())
                revert(report, calldatasize())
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
