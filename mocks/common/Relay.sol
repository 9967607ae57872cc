// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LocalOnly} from "./LocalOnly.sol";

/// @title Stands at a sender's address for one call under Forge, where `vm.prank` would clash with the test's own
contract Relay is LocalOnly {
    fallback(bytes calldata input) external returns (bytes memory) {
        (address target, uint256 value, bytes memory data) = abi.decode(input, (address, uint256, bytes));
        (bool succeeded, bytes memory output) = target.call{value: value}(data);
        return abi.encode(succeeded, output);
    }
}
