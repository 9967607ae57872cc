// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {LocalOnly} from "../common/LocalOnly.sol";

/// @title Lets the simulator make many deposits in one transaction
contract BulkDepositor is LocalOnly {
    /// @dev Each call gets an equal share of the value.
    function depositAll(address depositContract, bytes[] calldata calls) external payable onlyController {
        for (uint256 i; i < calls.length; ++i) {
            Address.functionCallWithValue(depositContract, calls[i], msg.value / calls.length);
        }
    }
}
