// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

/// @title The contract that validators' withdrawal credentials name, and so the only one that can request their exit
interface IWithdrawalVault {
    /// @param request The 56 bytes sent to the EIP-7002 contract.
    event WithdrawalRequestAdded(bytes request);

    /// @notice Requests one withdrawal for each key. The value must be exactly the fee times the number of keys.
    /// @param amounts In gwei; 0 asks for a full exit.
    function addWithdrawalRequests(bytes[] calldata pubkeys, uint64[] calldata amounts) external payable;

    /// @notice The fee of one request in this block.
    function getWithdrawalRequestFee() external view returns (uint256);
}
