// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LocalOnly} from "./LocalOnly.sol";
import {ISignals, signal} from "./Signals.sol";

/// @title Stands at the address of a chain that is switched off, during a replay only
contract Tripwire is LocalOnly {
    fallback() external payable {
        signal(abi.encodeCall(ISignals.reached, (address(this))));
    }
}
