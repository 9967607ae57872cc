// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/* solhint-disable const-name-snakecase */
// The constant is a getter of Lido's.

import {ILidoLocator} from "../../contracts/ethereum/interfaces/ILidoLocator.sol";
import {LocalOnly} from "../common/LocalOnly.sol";

/// @title Lido's address book, as far as the gateway and its callers read it
contract LidoLocatorMock is ILidoLocator, LocalOnly {
    address public constant stakingRouter = 0xFdDf38947aFB03C621C71b06C9C70bce73f12999;

    address public withdrawalVault;
    address public triggerableWithdrawalsGateway;

    function connect(address gateway, address vault) external onlyController {
        triggerableWithdrawalsGateway = gateway;
        withdrawalVault = vault;
    }
}
