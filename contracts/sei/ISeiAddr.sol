// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

ISeiAddr constant SEI_ADDR = ISeiAddr(0x0000000000000000000000000000000000001004);

/// @title Sei's address precompile, as of sei-chain v6.6.2
/// @dev A key's sei1… address cannot be computed from its 0x address. The two are associated by the key's first
/// transaction, or here. Look-ups fail until then.
interface ISeiAddr {
    /// @notice Associates the signer of keccak256(customMessage). `v`, `r` and `s` are hex texts; `v` is 0 or 1.
    function associate(
        string calldata v,
        string calldata r,
        string calldata s,
        string calldata customMessage
    ) external returns (string memory seiAddr, address evmAddr);

    /// @param pubKeyHex A compressed or uncompressed secp256k1 key, without 0x.
    function associatePubKey(string calldata pubKeyHex) external returns (string memory seiAddr, address evmAddr);

    function getSeiAddr(address addr) external view returns (string memory response);

    function getEvmAddr(string calldata addr) external view returns (address response);
}
