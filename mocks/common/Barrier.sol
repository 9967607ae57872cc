// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LocalOnly} from "./LocalOnly.sol";

/// @title Takes the place of a transaction's target, to make it fail for a rule that the EVM does not know
/// @dev The state of the block before keeps this code, so in any other block it runs the target's own. Two words
/// follow its code: the number of the barred block, and where the target's code is.
contract Barrier is LocalOnly {
    fallback() external payable {
        assembly ("memory-safe") {
            codecopy(0, sub(codesize(), 64), 64)
            if eq(number(), mload(0)) {
                revert(0, 0)
            }
            let buffer := mload(0x40)
            calldatacopy(buffer, 0, calldatasize())
            let succeeded := delegatecall(gas(), mload(32), buffer, calldatasize(), 0, 0)
            returndatacopy(buffer, 0, returndatasize())
            if iszero(succeeded) {
                revert(buffer, returndatasize())
            }
            return(buffer, returndatasize())
        }
    }
}
