// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ISeiBank as I, SEI_BANK} from "../../contracts/sei/ISeiBank.sol";
import {Evm} from "../common/Evm.sol";
import {SharedAddress} from "../common/SharedAddress.sol";
import {SeiFront} from "./SeiFront.sol";
import {SeiModules} from "./SeiModules.sol";

/// @title Sei's bank precompile, for 0x…1001. A failure costs all the gas.
contract SeiBankMock is SeiFront {
    fallback(bytes calldata) external payable returns (bytes memory output) {
        Frame memory frame = Frame("", gasleft(), 0);
        frame.name = _name();
        Evm.enter("Sei ", frame.name, frame.gasGiven, 0);
        if (bytes(frame.name).length == 0) _refuseUnknown(frame, _directions());

        bool pays = msg.sig == I.sendNative.selector;
        if (pays || msg.sig == I.send.selector) _checkNotStatic(frame, frame.name);
        if (pays)
            _checkNotDelegated(frame, address(SEI_BANK), frame.name);
            // The chain shows a precompile no value under DELEGATECALL.
        else if (address(this) == address(SEI_BANK)) _checkNoValue(frame);

        output = _serve(frame, SeiModules.bank.selector, pays ? msg.value : 0);
        Evm.leave(frame.gasGiven);
    }

    function _revert(Frame memory) internal view override {
        Evm.revertBurning("");
    }

    function _directions() private pure returns (string memory) {
        string memory directions = SharedAddress.directions(msg.sig);
        if (bytes(directions).length == 0) directions = "Fenine's NFTPassport is here only with `fenine: true`";
        return string.concat("Sei bank has 0x1001 here: ", directions);
    }

    function _name() private pure returns (string memory) {
        if (msg.sig == I.sendNative.selector) return "sendNative";
        if (msg.sig == I.send.selector) return "send";
        if (msg.sig == I.balance.selector) return "balance";
        if (msg.sig == I.all_balances.selector) return "all_balances";
        if (msg.sig == I.supply.selector) return "supply";
        if (msg.sig == I.decimals.selector) return "decimals";
        if (msg.sig == I.name.selector) return "name";
        return msg.sig == I.symbol.selector ? "symbol" : "";
    }
}
