// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ILidoLocator} from "./interfaces/ILidoLocator.sol";
import {WITHDRAWAL_REQUEST_CONTRACT} from "./interfaces/RequestContracts.sol";

/// @title The gateway's address book, for use without Lido
/// @dev The gateway needs the locator's address and the vault needs the gateway's, so the entries are filled in
/// after deployment: once, by the deployer, who has no rights afterwards.
contract StandaloneLocator is ILidoLocator {
    address public withdrawalVault;
    address public stakingRouter;

    address private immutable DEPLOYER;

    event Initialized(address withdrawalVault, address stakingRouter);

    error NotDeployer(address caller);
    error AlreadyInitialized();
    error HasNoCode(address account);

    constructor() {
        _checkCode(WITHDRAWAL_REQUEST_CONTRACT);
        DEPLOYER = msg.sender;
    }

    function initialize(address vault, address router) external {
        if (msg.sender != DEPLOYER) revert NotDeployer(msg.sender);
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
