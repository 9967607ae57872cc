// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

IReserveBalance constant MONAD_RESERVE_BALANCE = IReserveBalance(address(0x1001));

/// @title Monad's reserve balance precompile
interface IReserveBalance {
    /// @notice Whether the transaction would revert for the 10 MON reserve if it ended now.
    /// @dev Not `view`: the precompile refuses STATICCALL.
    function dippedIntoReserve() external returns (bool dipped);
}
