// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// @title Withdrawal credentials that people write by mistake, and that nobody can withdraw with
/// @dev A real key or contract matches one of these patterns with a chance of 2^-63 or less.
library DeadEnds {
    /// @dev Covers Ethereum's precompiles, and the range that is kept for more.
    uint256 private constant LAST_PRECOMPILE = 0x1ff;
    uint256 private constant BURN = 0xdead;
    /// @dev EIP-7528's stand-in for ether in a list of tokens.
    uint256 private constant ETHER = uint160(0xEeeeeEeeeEeEeeEeEeEeeEEEeeeeEeeeeeeeEEeE);
    /// @dev Only the address of all ones is above it.
    uint256 private constant SYSTEM = type(uint160).max - 1;

    uint256 private constant MAINNET_DEPOSITS = uint160(0x00000000219ab540356cBB839Cbe05303d7705Fa);
    uint256 private constant WITHDRAWAL_REQUESTS = uint160(0x00000961Ef480Eb55e80D19ad83579A64c007002);
    uint256 private constant CONSOLIDATION_REQUESTS = uint160(0x0000BBdDc7CE488642fb579F8B00f3a590007251);
    uint256 private constant BLOCK_HASHES = uint160(0x0000F90827F1C53a10cb7A02335B175320002935);
    uint256 private constant BEACON_ROOTS = uint160(0x000F3df6D732807Ef1319fB7B8bB8522d0Beac02);

    /// @dev No address above this is a system contract, or starts as a word or as credentials do.
    uint256 private constant LAST_LOW = (0x03 << 152) - 1;

    function isDeadEnd(uint256 to) internal pure returns (bool) {
        // The wrong end of a word that was padded on the right, or an address that went through a float.
        if (uint96(to) == 0) return true;
        if (to > LAST_LOW) return to == ETHER || to >= SYSTEM;
        // The wrong end of a padded address or of credentials. Shorter numbers are the placeholders of tests.
        if (uint88(to >> 64) == 0) return to <= LAST_PRECOMPILE || to == BURN || to > type(uint32).max;
        return
            to == MAINNET_DEPOSITS ||
            to == WITHDRAWAL_REQUESTS ||
            to == CONSOLIDATION_REQUESTS ||
            to == BLOCK_HASHES ||
            to == BEACON_ROOTS;
    }

    /// @dev Padding leaves zeros in bytes 3 to 10, or in the last eight, wherever the prefix has slipped to.
    function isNoHash(bytes32 credentials) internal pure returns (bool) {
        return bytes8(credentials << 24) == 0 || uint64(uint256(credentials)) == 0;
    }
}
