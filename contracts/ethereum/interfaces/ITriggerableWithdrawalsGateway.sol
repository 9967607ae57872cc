// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

import {IStakingRouter} from "./IStakingRouter.sol";

/// @title What a holder of the trigger role calls on the withdrawals gateway
interface ITriggerableWithdrawalsGateway {
    /// @notice Requests the exit of each validator through EIP-7002 and refunds what the fees leave of the value.
    /// @dev Success is not an exit: consensus drops a request that it does not accept, and keeps the fee.
    /// @param refundRecipient Zero means the caller, so a forwarding contract must name its own caller.
    /// @param exitType Passed on to the staking router unread.
    function triggerFullWithdrawals(
        IStakingRouter.ValidatorExitData[] calldata validatorsData,
        address refundRecipient,
        uint256 exitType
    ) external payable;

    /// @notice The quota. A maximum of 0 means unlimited; the current limit then reads as 2^256 - 1.
    function getExitRequestLimitFullInfo()
        external
        view
        returns (
            uint256 maxExitRequestsLimit,
            uint256 exitsPerFrame,
            uint256 frameDurationInSec,
            uint256 prevExitRequestsLimit,
            uint256 currentExitRequestsLimit
        );
}
