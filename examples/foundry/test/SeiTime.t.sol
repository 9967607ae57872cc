// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {SEI_DISTRIBUTION} from "stakesim/contracts/sei/ISeiDistribution.sol";
import {SEI_STAKING} from "stakesim/contracts/sei/ISeiStaking.sol";
import {CHEATS} from "stakesim/foundry/Cheats.sol";
import {SeiSim} from "stakesim/foundry/Stakesim.sol";

contract SeiTimeTest {
    string private constant VALIDATOR = "seivaloper1m5x785z6r2j9fduhl8sv252usxlcf6q4fc8pth";

    function setUp() public {
        SeiSim.installMainnet();
        SeiSim.addValidator(VALIDATOR, address(0), 1000 ether, "0.1");
        SEI_STAKING.delegate{value: 1000 ether}(VALIDATOR);
    }

    function testEarnsTheProfilesRate() public {
        SeiSim.advanceTime(365 days);
        assert(_claim() == 40.14 ether); // 4.46%, less a tenth of that.
    }

    function testEarnsAnotherRateWithAPlainWarp() public {
        SeiSim.setApr(0.1e18);
        assert(_claim() == 0);
        CHEATS.warp(CHEATS.getBlockTimestamp() + 365 days);
        assert(_claim() == 90 ether);
    }

    function _claim() private returns (uint256 gained) {
        uint256 before = address(this).balance;
        SEI_DISTRIBUTION.withdrawDelegationRewards(VALIDATOR);
        return address(this).balance - before;
    }
}
