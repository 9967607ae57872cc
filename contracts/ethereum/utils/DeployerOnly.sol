// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// @title Keeps a set-up step for the account that deployed the contract
abstract contract DeployerOnly {
    /// @dev The factory of Ignition's `create2` strategy. It makes no later call for the account that used it.
    address private constant CREATE_X = 0xba5Ed099633D3B313e4D5F7bdc1305d3c28ba5Ed;

    address private immutable DEPLOYER;

    error NotDeployer(address caller);

    modifier onlyDeployer() {
        if (msg.sender != DEPLOYER) revert NotDeployer(msg.sender);
        _;
    }

    constructor() {
        // solhint-disable-next-line avoid-tx-origin
        DEPLOYER = msg.sender == CREATE_X ? tx.origin : msg.sender;
    }
}
