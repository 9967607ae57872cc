// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

// solhint-disable no-unused-import
import {EthereumSim} from "./EthereumSim.sol";
import {FenineSim} from "./FenineSim.sol";
import {MonadSim} from "./MonadSim.sol";
import {SeiSim} from "./SeiSim.sol";
import {Sim} from "./Sim.sol";
