// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {IStakingRouter} from "./interfaces/IStakingRouter.sol";

/// @title Logs the exits that the gateway triggers, for use without Lido's staking modules
contract StandaloneRouter is IStakingRouter {
    address public immutable GATEWAY;

    event ValidatorExitTriggered(
        uint256 indexed stakingModuleId,
        uint256 indexed nodeOperatorId,
        bytes pubkey,
        uint256 fee,
        uint256 exitType
    );

    error NotGateway(address caller);

    constructor(address gateway) {
        GATEWAY = gateway;
    }

    /// @inheritdoc IStakingRouter
    function onValidatorExitTriggered(ValidatorExitData[] calldata exits, uint256 fee, uint256 exitType) external {
        if (msg.sender != GATEWAY) revert NotGateway(msg.sender);
        for (uint256 i; i < exits.length; ++i) {
            ValidatorExitData calldata exit = exits[i];
            emit ValidatorExitTriggered(exit.stakingModuleId, exit.nodeOperatorId, exit.pubkey, fee, exitType);
        }
    }
}
