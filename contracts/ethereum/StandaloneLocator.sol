// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ILidoLocator} from "./interfaces/ILidoLocator.sol";
import {WITHDRAWAL_REQUEST_CONTRACT} from "./interfaces/RequestContracts.sol";
import {DeployerOnly} from "./utils/DeployerOnly.sol";

/// @title The gateway's address book, for use without Lido
/// @dev The gateway needs the locator's address and the vault needs the gateway's, so the entries are filled in
/// after deployment: once, by the deployer, who has no rights afterwards.
contract StandaloneLocator is ILidoLocator, DeployerOnly {
    address public withdrawalVault;
    address public stakingRouter;

    event Initialized(address withdrawalVault, address stakingRouter);

    error AlreadyInitialized();
    error HasNoCode(address account);

    constructor() {
        _checkCode(WITHDRAWAL_REQUEST_CONTRACT);
    }

    function initialize(address vault, address router) external onlyDeployer {
        if (withdrawalVault != address(0)) revert AlreadyInitialized();
        _checkCode(vault);
        _checkCode(router);
        withdrawalVault = vault;
        stakingRouter = router;
        emit Initialized(vault, router);
    }

    function _checkCode(address account) private view {
        if (account.code.length == 0) revert HasNoCode(account);
    }
}
