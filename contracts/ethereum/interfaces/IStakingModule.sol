// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

/// @title What Lido's staking router tells a module about each of its validators whose exit was triggered
interface IStakingModule {
    function onValidatorExitTriggered(
        uint256 nodeOperatorId,
        bytes calldata publicKey,
        uint256 withdrawalRequestPaidFee,
        uint256 exitType
    ) external;
}
