// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {NFTPassport} from "../../contracts/fenine/NFTPassport.sol";
import {Evm} from "../common/Evm.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {SharedAddress} from "../common/SharedAddress.sol";

/// @title The real passport, for 0x…1001, with a reason for calls that were meant for another chain
contract NFTPassportMock is LocalOnly, NFTPassport {
    constructor() NFTPassport(msg.sender) {} // solhint-disable-line no-empty-blocks

    receive() external payable {
        _revertEmpty();
    }

    fallback() external payable {
        string memory directions = SharedAddress.directions(msg.sig);
        if (bytes(directions).length != 0)
            Evm.report(string.concat("Fenine NFTPassport has 0x1001 here: ", directions), "");
        _revertEmpty();
    }

    function _revertEmpty() private pure {
        assembly ("memory-safe") {
            revert(0, 0)
        }
    }
}
