// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ISeiAddr as I, SEI_ADDR} from "../../contracts/sei/ISeiAddr.sol";
import {SeiChain} from "./SeiChain.sol";
import {SeiPrecompile} from "./SeiPrecompile.sol";

/// @title Sei's addr precompile, for 0x…1004
contract SeiAddrMock is SeiPrecompile {
    function _home() internal pure override returns (address) {
        return address(SEI_ADDR);
    }

    function _entry() internal pure override returns (bytes4) {
        return SeiChain.addr.selector;
    }

    function _method(bytes4 id) internal pure override returns (Method memory unknown) {
        if (id == I.associate.selector) return Method("associate", Kind.Writer, "associate");
        if (id == I.associatePubKey.selector) return Method("associatePubKey", Kind.Writer, "associate pub key");
        if (id == I.getSeiAddr.selector) return Method("getSeiAddr", Kind.Query, "");
        if (id == I.getEvmAddr.selector) return Method("getEvmAddr", Kind.Query, "");
    }
}
