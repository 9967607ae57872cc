// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {SEI_STAKING} from "stakesim/contracts/sei/ISeiStaking.sol";
import {SeiSim} from "stakesim/foundry/Stakesim.sol";

contract SeiTest {
    string private _validator;

    function setUp() public {
        _validator = SeiSim.install()[0];
    }

    function testAnUnbondingIsPaidAfter21Days() public {
        uint256 before = address(this).balance;
        SEI_STAKING.delegate{value: 10 ether}(_validator);
        SEI_STAKING.undelegate(_validator, 10e6); // In usei.

        SeiSim.advanceTime(20 days);
        assert(address(this).balance == before - 10 ether);
        SeiSim.advanceTime(1 days);
        assert(address(this).balance == before);
    }
}
