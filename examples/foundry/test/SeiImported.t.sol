// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {SEI_STAKING} from "stakesim/contracts/sei/ISeiStaking.sol";
import {CHEATS} from "stakesim/foundry/Cheats.sol";
import {SeiSim} from "stakesim/foundry/Stakesim.sol";

/// @dev importSei.js runs this on a fork of a node that has imported the staker's 100 SEI.
contract SeiImportedTest {
    address private constant STAKER = 0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266;

    function testLeavesAfterASlash() public {
        SeiSim.installMainnet();
        string memory validator = SEI_STAKING.delegatorValidators(STAKER, "").validators[0].operatorAddress;
        SeiSim.slash(validator, 0.1e18, SeiSim.CURRENT, SeiSim.CURRENT);
        CHEATS.prank(STAKER);
        SEI_STAKING.undelegate(validator, 90e6);

        uint256 before = STAKER.balance;
        SeiSim.advanceTime(21 days);
        assert(STAKER.balance == before + 90 ether);
    }
}
