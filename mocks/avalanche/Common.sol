// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IKiteStakingManager} from "../../contracts/avalanche/IKiteStakingManager.sol";
import {IValidatorManager} from "../../contracts/avalanche/IValidatorManager.sol";
import {Evm} from "../common/Evm.sol";

IValidatorManager constant VALIDATOR_MANAGER = IValidatorManager(address(0x57AE5110));
IKiteStakingManager constant STAKING_MANAGER = IKiteStakingManager(address(0x57AE5111));

bytes32 constant P_CHAIN = 0;
uint256 constant BIPS = 10_000;

/// @dev Call just before reverting with the custom error `name`, whose ABI the sender may not have.
function explain(string memory name, string memory detail) view {
    explain(name, detail, "");
}

/// @param advice Empty, or a second line for the reason.
function explain(string memory name, string memory detail, string memory advice) view {
    Evm.report(string.concat("Avalanche: ", name, " (", detail, ")", advice), Evm.CUSTOM_ERROR);
}
