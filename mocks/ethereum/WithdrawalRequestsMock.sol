// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {RequestQueue} from "./RequestQueue.sol";

/// @title The EIP-7002 contract
contract WithdrawalRequestsMock is RequestQueue {
    function _kind() internal pure override returns (Kind memory) {
        return Kind({name: "withdrawal request (EIP-7002)", inputLength: 56, target: 2, maxPerBlock: 16});
    }

    /// @dev The amount comes in big-endian and goes out little-endian.
    function _toRecord(bytes memory input) internal pure override returns (bytes memory) {
        return abi.encodePacked(Bytes.slice(input, 0, 48), Bytes.reverseBytes8(bytes8(Bytes.slice(input, 48))));
    }
}
