// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibBytes} from "solady/src/utils/LibBytes.sol";
import {LocalOnly} from "./LocalOnly.sol";

/// @title Stands in for a call's target during a replay, and returns the gas left, the outcome and some balances
/// @dev If the gas changes when the witness is explaining, a mock failed somewhere below. This costs far less than a
/// trace, which ordinary reverts should not pay for.
contract GasMeter is LocalOnly {
    /// @dev Where the replay puts the target's own code.
    address private constant ORIGINAL = address(0x57AE51FE);
    /// @dev Its code, if the replay gives it any, is a zero byte and then the accounts whose balances are wanted.
    address private constant WATCHED = address(0x57AE51FD);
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
        if (!nested) return abi.encode(gasleft(), succeeded, output, _balances());
        assembly ("memory-safe") {
            if iszero(succeeded) {
                revert(add(output, 32), mload(output))
            }
        }
        return output;
    }

    function _balances() private view returns (uint256[] memory balances) {
        bytes memory list = WATCHED.code;
        balances = new uint256[](list.length / 20);
        for (uint256 i; i < balances.length; ++i) {
            balances[i] = address(bytes20(LibBytes.load(list, 1 + 20 * i))).balance;
        }
    }
}
