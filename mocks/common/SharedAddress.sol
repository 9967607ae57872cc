// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @title Three chains have something at 0x…1001, and only one of them can have it here
library SharedAddress {
    bytes4 internal constant DIPPED_INTO_RESERVE = 0x3a61584e;

    /// @return How to reach the precompile that has this function; empty if neither Monad's nor Sei's has it.
    function directions(bytes4 id) internal pure returns (string memory) {
        if (id == DIPPED_INTO_RESERVE)
            return 'dippedIntoReserve is Monad\'s, which `stakesim: { profile: "monad" }` puts there, without Fenine';
        if (!_isSeiBank(id)) return "";
        return
            'that function is Sei\'s bank precompile, which `stakesim: { profile: "sei" }` puts there, without Fenine';
    }

    function _isSeiBank(bytes4 id) private pure returns (bool) {
        return
            id == bytes4(keccak256("sendNative(string)")) ||
            id == bytes4(keccak256("send(address,address,string,uint256)")) ||
            id == bytes4(keccak256("balance(address,string)")) ||
            id == bytes4(keccak256("all_balances(address)")) ||
            id == bytes4(keccak256("supply(string)")) ||
            id == bytes4(keccak256("decimals(string)")) ||
            id == bytes4(keccak256("name(string)")) ||
            id == bytes4(keccak256("symbol(string)"));
    }
}
