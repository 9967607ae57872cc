// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

/// @title The part of Lido's staking router that the withdrawals gateway calls
interface IStakingRouter {
    struct ValidatorExitData {
        uint256 stakingModuleId;
        uint256 nodeOperatorId;
        bytes pubkey;
    }

    /// @param withdrawalRequestPaidFee The fee of one request, not of the batch.
    function onValidatorExitTriggered(
        ValidatorExitData[] calldata validatorExitData,
        uint256 withdrawalRequestPaidFee,
        uint256 exitType
    ) external;
}
