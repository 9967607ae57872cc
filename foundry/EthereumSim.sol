// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

import {
    CONSOLIDATION_REQUEST_CONTRACT,
    WITHDRAWAL_REQUEST_CONTRACT
} from "../contracts/ethereum/interfaces/RequestContracts.sol";
import {MockCode} from "./generated/MockCode.sol";
import {CHEATS, CONTROLLER, Sim} from "./Sim.sol";

/// @title The deposit and request contracts, and Lido's locator and router, at their mainnet addresses
library EthereumSim {
    address internal constant DEPOSIT_CONTRACT = 0x00000000219ab540356cBB839Cbe05303d7705Fa;
    address internal constant LIDO_LOCATOR = 0xC1d0b3DE6792Bf6b4b37EccdcC24e45978Cfd2Eb;
    address internal constant LIDO_STAKING_ROUTER = 0xFdDf38947aFB03C621C71b06C9C70bce73f12999;

    address private constant SYSTEM = 0xffffFFFfFFffffffffffffffFfFFFfffFFFfFFfE;
    string private constant LIMITS =
        "`forge build --sizes` checks the size of code, and --gas-limit 16777216 sets the gas of a whole test.";

    function install() internal {
        Sim.place(DEPOSIT_CONTRACT, MockCode.depositContractMock(), "DepositContract");
        Sim.place(WITHDRAWAL_REQUEST_CONTRACT, MockCode.withdrawalRequestsMock(), "WithdrawalRequests");
        Sim.place(CONSOLIDATION_REQUEST_CONTRACT, MockCode.consolidationRequestsMock(), "ConsolidationRequests");
        Sim.place(LIDO_LOCATOR, MockCode.lidoLocatorMock(), "LidoLocator");
        Sim.place(LIDO_STAKING_ROUTER, MockCode.stakingRouterMock(), "LidoStakingRouter");
    }

    /// @notice {install}, as chain 1.
    function installMainnet() internal {
        Sim.applyProfile(1, LIMITS);
        install();
    }

    /// @notice {install}, as chain 560048.
    function installHoodi() internal {
        Sim.applyProfile(560_048, LIMITS);
        install();
    }

    /// @notice Has the locator name the gateway and the vault, and the router accept the gateway.
    function connectGateway(address gateway, address vault) internal {
        Sim.system(CONTROLLER, LIDO_LOCATOR, 0, abi.encodeWithSignature("connect(address,address)", gateway, vault));
        Sim.system(CONTROLLER, LIDO_STAKING_ROUTER, 0, abi.encodeWithSignature("authorize(address)", gateway));
    }

    /// @notice Adds a module to the router.
    function addStakingModule(address module) internal returns (uint256 id) {
        return
            abi.decode(
                Sim.system(CONTROLLER, LIDO_STAKING_ROUTER, 0, abi.encodeWithSignature("addModule(address)", module)),
                (uint256)
            );
    }

    /// @notice Forge has no end of a block, so the queues and the fees move only here.
    /// @return withdrawals The records handed to consensus, 76 bytes each.
    /// @return consolidations Likewise, 116 bytes each.
    function endBlock() internal returns (bytes memory withdrawals, bytes memory consolidations) {
        withdrawals = Sim.system(SYSTEM, WITHDRAWAL_REQUEST_CONTRACT, 0, "");
        consolidations = Sim.system(SYSTEM, CONSOLIDATION_REQUEST_CONTRACT, 0, "");
        CHEATS.roll(CHEATS.getBlockNumber() + 1);
    }
}
