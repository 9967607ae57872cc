// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

/* solhint-disable func-name-mixedcase */
// The names are the chain's.

ISeiBank constant SEI_BANK = ISeiBank(0x0000000000000000000000000000000000001001);

/// @title Sei's bank precompile, as of sei-chain v6.6.2
/// @dev Amounts are in the denomination's own unit, which for SEI is "usei" (1e12 wei). It emits no logs. A failure
/// returns no data and uses up all the gas passed to the call.
interface ISeiBank {
    struct Coin {
        uint256 amount;
        string denom;
    }

    /// @notice Pays the value, which may be any number of wei, to a sei1… address. It runs no code there.
    function sendNative(string calldata toNativeAddress) external payable returns (bool success);

    /// @notice Only the denomination's pointer contract may call it.
    function send(
        address fromAddress,
        address toAddress,
        string calldata denom,
        uint256 amount
    ) external returns (bool success);

    function balance(address acc, string calldata denom) external view returns (uint256 amount);

    /// @notice Those above 0.
    function all_balances(address acc) external view returns (Coin[] memory response);

    function supply(string calldata denom) external view returns (uint256 response);

    /// @notice Always 0, for usei too.
    function decimals(string calldata denom) external view returns (uint8 response);

    /// @notice Fails for a denomination without metadata, as does {symbol}.
    function name(string calldata denom) external view returns (string memory response);

    function symbol(string calldata denom) external view returns (string memory response);
}
