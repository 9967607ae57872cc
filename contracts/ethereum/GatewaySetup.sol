// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ILidoLocator} from "./interfaces/ILidoLocator.sol";
import {WITHDRAWAL_REQUEST_CONTRACT} from "./interfaces/RequestContracts.sol";
import {TriggerableWithdrawalsGateway} from "./TriggerableWithdrawalsGateway.sol";
import {DeployerOnly} from "./utils/DeployerOnly.sol";

/// @title A new gateway's first admin, which hands out the roles and steps down in one transaction
/// @dev So the deployer never holds a role, and a deployment that is cut off leaves no half-granted gateway.
contract GatewaySetup is DeployerOnly {
    error AdminCannotBeZero();
    error LocatorHasNoCode(address locator);
    error NotALocator(address locator);
    error RequestContractHasNoCode(address requestContract);

    /// @dev Makes the checks that the gateway's constructor, like Lido's, leaves out.
    constructor(address locator) {
        if (WITHDRAWAL_REQUEST_CONTRACT.code.length == 0) revert RequestContractHasNoCode(WITHDRAWAL_REQUEST_CONTRACT);
        if (locator.code.length == 0) revert LocatorHasNoCode(locator);
        if (
            !_givesAddress(locator, ILidoLocator.withdrawalVault.selector) ||
            !_givesAddress(locator, ILidoLocator.stakingRouter.selector)
        ) revert NotALocator(locator);
    }

    /// @notice A role whose holder is given as zero goes to the admin.
    function handOver(
        TriggerableWithdrawalsGateway gateway,
        address admin,
        address trigger,
        address limitManager,
        address pauser,
        address resumer
    ) external onlyDeployer {
        if (admin == address(0)) revert AdminCannotBeZero();
        gateway.grantRole(gateway.ADD_FULL_WITHDRAWAL_REQUEST_ROLE(), _or(trigger, admin));
        gateway.grantRole(gateway.TW_EXIT_LIMIT_MANAGER_ROLE(), _or(limitManager, admin));
        gateway.grantRole(gateway.PAUSE_ROLE(), _or(pauser, admin));
        gateway.grantRole(gateway.RESUME_ROLE(), _or(resumer, admin));
        gateway.grantRole(gateway.DEFAULT_ADMIN_ROLE(), admin);
        gateway.renounceRole(gateway.DEFAULT_ADMIN_ROLE(), address(this));
    }

    /// @dev Zero will do: a locator may be filled in after its gateway exists.
    function _givesAddress(address locator, bytes4 getter) private view returns (bool) {
        (bool answered, bytes memory answer) = locator.staticcall(abi.encodePacked(getter));
        return answered && answer.length == 32 && bytes12(answer) == 0;
    }

    function _or(address holder, address admin) private pure returns (address) {
        return holder == address(0) ? admin : holder;
    }
}
