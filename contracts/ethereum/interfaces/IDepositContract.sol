// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

/* solhint-disable func-name-mixedcase, var-name-mixedcase */
// The names are the real contract's.

/// @title Ethereum's deposit contract, at 0x00000000219ab540356cBB839Cbe05303d7705Fa on mainnet and Hoodi
interface IDepositContract {
    /// @dev `amount` (in gwei) and `index` are 8 little-endian bytes.
    event DepositEvent(bytes pubkey, bytes withdrawal_credentials, bytes amount, bytes signature, bytes index);

    /// @notice Checks lengths, the value and the data root. It never checks the signature: a bad one loses the ether.
    function deposit(
        bytes calldata pubkey,
        bytes calldata withdrawal_credentials,
        bytes calldata signature,
        bytes32 deposit_data_root
    ) external payable;

    function get_deposit_root() external view returns (bytes32);

    /// @return The count as 8 little-endian bytes.
    function get_deposit_count() external view returns (bytes memory);
}
