// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

/// @title The part of Lido's address book that the withdrawals gateway reads
interface ILidoLocator {
    function withdrawalVault() external view returns (address);

    function stakingRouter() external view returns (address);
}
