// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LocalOnly} from "./LocalOnly.sol";

/// @title Stands in for a call's target during a replay, and returns the gas left and the outcome
/// @dev If the gas changes when the witness is explaining, a mock failed somewhere below. This costs far less than a
/// trace, which ordinary reverts should not pay for.
contract GasMeter is LocalOnly {
    /// @dev Where the replay puts the target's own code.
    address private constant ORIGINAL = address(0x57AE51FE);
    bytes32 private constant ENTERED = keccak256("stakesim.GasMeter.entered");

    fallback(bytes calldata input) external payable returns (bytes memory) {
        bytes32 slot = ENTERED;
        bool nested;
        assembly ("memory-safe") {
            nested := tload(slot)
            if iszero(nested) {
                tstore(slot, 1)
            }
        }
        (bool succeeded, bytes memory output) = ORIGINAL.delegatecall(input);
        if (!nested) return abi.encode(gasleft(), succeeded, output);
        assembly ("memory-safe") {
            if iszero(succeeded) {
                revert(add(output, 32), mload(output))
            }
        }
        return output;
    }
}
