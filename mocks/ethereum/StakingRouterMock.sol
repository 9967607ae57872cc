// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IStakingModule} from "../../contracts/ethereum/interfaces/IStakingModule.sol";
import {IStakingRouter} from "../../contracts/ethereum/interfaces/IStakingRouter.sol";
import {AccessControlV4} from "../../contracts/ethereum/utils/AccessControlV4.sol";
import {LocalOnly} from "../common/LocalOnly.sol";

/// @title Lido's staking router, as far as triggered exits go
/// @dev Module 1 is there from the start and has no contract to notify.
contract StakingRouterMock is IStakingRouter, AccessControlV4, LocalOnly {
    bytes32 public constant REPORT_VALIDATOR_EXIT_TRIGGERED_ROLE = keccak256("REPORT_VALIDATOR_EXIT_TRIGGERED_ROLE");

    uint256 private constant FIRST_ADDED_ID = 2;

    IStakingModule[] private _modules;

    event StakingModuleExitNotificationFailed(
        uint256 indexed stakingModuleId,
        uint256 indexed nodeOperatorId,
        bytes _publicKey
    );

    error StakingModuleUnregistered();
    error UnrecoverableModuleError();

    function authorize(address gateway) external onlyController {
        _grantRole(REPORT_VALIDATOR_EXIT_TRIGGERED_ROLE, gateway);
    }

    function addModule(IStakingModule module) external onlyController returns (uint256 id) {
        id = FIRST_ADDED_ID + _modules.length;
        _modules.push(module);
    }

    /// @inheritdoc IStakingRouter
    function onValidatorExitTriggered(
        ValidatorExitData[] calldata exits,
        uint256 fee,
        uint256 exitType
    ) external onlyRole(REPORT_VALIDATOR_EXIT_TRIGGERED_ROLE) {
        for (uint256 i; i < exits.length; ++i) {
            uint256 id = exits[i].stakingModuleId;
            if (id == 0 || id >= FIRST_ADDED_ID + _modules.length) revert StakingModuleUnregistered();
            if (id >= FIRST_ADDED_ID) _notify(_modules[id - FIRST_ADDED_ID], exits[i], fee, exitType);
        }
    }

    /// @notice Zero for a module that has no contract.
    function moduleAddress(uint256 id) external view returns (address) {
        bool isAdded = id >= FIRST_ADDED_ID && id < FIRST_ADDED_ID + _modules.length;
        return isAdded ? address(_modules[id - FIRST_ADDED_ID]) : address(0);
    }

    function _notify(IStakingModule module, ValidatorExitData calldata exit, uint256 fee, uint256 exitType) private {
        try module.onValidatorExitTriggered(exit.nodeOperatorId, exit.pubkey, fee, exitType) {
            return;
        } catch (bytes memory reason) {
            // No data is read as out of gas. Passing over it would let a gas estimate lose notifications.
            if (reason.length == 0) revert UnrecoverableModuleError();
            emit StakingModuleExitNotificationFailed(exit.stakingModuleId, exit.nodeOperatorId, exit.pubkey);
        }
    }
}
