// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {RequestQueue} from "./RequestQueue.sol";

/// @title The EIP-7251 contract
contract ConsolidationRequestsMock is RequestQueue {
    function _kind() internal pure override returns (Kind memory) {
        return Kind({name: "consolidation request (EIP-7251)", inputLength: 96, target: 1, maxPerBlock: 2});
    }
}
