// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/* solhint-disable const-name-snakecase */
// The constants are getters of Lido's.

import {ILidoLocator} from "../../contracts/ethereum/interfaces/ILidoLocator.sol";
import {LocalOnly} from "../common/LocalOnly.sol";

/// @title Lido's address book, as far as the gateway and its callers read it
contract LidoLocatorMock is ILidoLocator, LocalOnly {
    address public constant stakingRouter = 0xFdDf38947aFB03C621C71b06C9C70bce73f12999;
    address public constant validatorsExitBusOracle = 0x0De4Ea0184c2ad0BacA7183356Aea5B8d5Bf5c6e;

    address public withdrawalVault;
    address public triggerableWithdrawalsGateway;

    function connect(address gateway, address vault) external onlyController {
        triggerableWithdrawalsGateway = gateway;
        withdrawalVault = vault;
    }
}
