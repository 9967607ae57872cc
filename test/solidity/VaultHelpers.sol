// SPDX-License-Identifier: MIT
pragma solidity ^0.8.27;

import {AccountERC7579} from "@openzeppelin/contracts/account/extensions/draft-AccountERC7579.sol";
import {IEntryPoint} from "@openzeppelin/contracts/interfaces/IERC4337.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {Timelock} from "solady/src/accounts/Timelock.sol";

/// @title OpenZeppelin's account, with its deployer in the entry point's place
contract ModularAccount is AccountERC7579 {
    address private immutable DEPLOYER = msg.sender;

    function entryPoint() public view override returns (IEntryPoint) {
        return IEntryPoint(DEPLOYER);
    }
}

// solhint-disable-next-line no-empty-blocks
contract SoladyTimelock is Timelock {}

contract StrayToken is ERC20("Stray", "STRAY") {
    constructor(address holder) {
        _mint(holder, 100);
    }
}

contract StrayNft is ERC721("Stray", "STRAY") {
    constructor(address holder) {
        _mint(holder, 7);
    }
}
