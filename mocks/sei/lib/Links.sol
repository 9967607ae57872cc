// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ISeiAddr} from "../../../contracts/sei/ISeiAddr.sol";
import {Evm} from "../../common/Evm.sol";
import {Text} from "../../common/Text.sol";
import {Refusal} from "./Refusal.sol";
import {Reply} from "./Reply.sol";

/// @title Association, for code outside {SeiChain}
/// @dev The addr precompile would answer a miss by reporting a failure and burning the gas, so this asks behind it.
library Links {
    address private constant CHAIN = address(0x57AE5101);

    function checkLinked(address evm) internal {
        if (bytes(textOf(evm)).length != 0) return;
        Refusal.refuse(
            Text.fill("address {} is not linked", evm),
            "a key is associated by its first transaction, and a contract only after its constructor"
        );
    }

    /// @return text The sei1… address, or empty.
    function textOf(address evm) internal returns (string memory text) {
        bytes memory answer = _ask(ISeiAddr.getSeiAddr.selector, abi.encode(evm));
        if (answer.length != 0) return abi.decode(answer, (string));
    }

    /// @return evm The 0x address, or zero.
    function evmOf(string memory text) internal returns (address evm) {
        bytes memory answer = _ask(ISeiAddr.getEvmAddr.selector, abi.encode(text));
        if (answer.length != 0) return abi.decode(answer, (address));
    }

    function _ask(bytes4 id, bytes memory args) private returns (bytes memory output) {
        (bool found, bytes memory answer) = CHAIN.call(
            abi.encodeWithSignature("addr(address,bytes4,bytes)", address(0), id, args)
        );
        if (found) return abi.decode(answer, (Reply)).output;
        // Running out of gas is no answer.
        if (bytes4(answer) != Refusal.Refused.selector) Evm.abort();
    }
}
