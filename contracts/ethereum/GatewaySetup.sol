// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {WITHDRAWAL_REQUEST_CONTRACT} from "./interfaces/RequestContracts.sol";
import {TriggerableWithdrawalsGateway} from "./TriggerableWithdrawalsGateway.sol";

/// @title A new gateway's first admin, which hands out the roles and steps down in one transaction
/// @dev So the deployer never holds a role, and a deployment that is cut off leaves no half-granted gateway.
contract GatewaySetup {
    address private immutable DEPLOYER;

    error NotDeployer(address caller);
    error AdminCannotBeZero();
    error LocatorHasNoCode(address locator);
    error RequestContractHasNoCode(address requestContract);

    /// @dev Makes the checks that the gateway's constructor, like Lido's, leaves out.
    constructor(address locator) {
        if (WITHDRAWAL_REQUEST_CONTRACT.code.length == 0) revert RequestContractHasNoCode(WITHDRAWAL_REQUEST_CONTRACT);
        if (locator.code.length == 0) revert LocatorHasNoCode(locator);
        DEPLOYER = msg.sender;
    }

    /// @notice A role whose holder is given as zero goes to the admin.
    function handOver(
        TriggerableWithdrawalsGateway gateway,
        address admin,
        address trigger,
        address limitManager,
        address pauser,
        address resumer
    ) external {
        if (msg.sender != DEPLOYER) revert NotDeployer(msg.sender);
        if (admin == address(0)) revert AdminCannotBeZero();
        gateway.grantRole(gateway.ADD_FULL_WITHDRAWAL_REQUEST_ROLE(), _or(trigger, admin));
        gateway.grantRole(gateway.TW_EXIT_LIMIT_MANAGER_ROLE(), _or(limitManager, admin));
        gateway.grantRole(gateway.PAUSE_ROLE(), _or(pauser, admin));
        gateway.grantRole(gateway.RESUME_ROLE(), _or(resumer, admin));
        gateway.grantRole(gateway.DEFAULT_ADMIN_ROLE(), admin);
        gateway.renounceRole(gateway.DEFAULT_ADMIN_ROLE(), address(this));
    }

    function _or(address holder, address admin) private pure returns (address) {
        return holder == address(0) ? admin : holder;
    }
}
