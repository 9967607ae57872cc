// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {MONAD_STAKING} from "stakesim/contracts/monad/IMonadStaking.sol";
import {MonadSim, Sim} from "stakesim/foundry/Stakesim.sol";

contract MonadTest {
    function setUp() public {
        MonadSim.install();
    }

    function testStakeComesBackTwoEpochsAfterItLeaves() public {
        uint256 before = address(this).balance;
        MONAD_STAKING.delegate{value: 100 ether}(1);
        MonadSim.nextEpoch();
        MONAD_STAKING.undelegate(1, 100 ether, 0);

        MonadSim.advanceEpochs(2, 0);
        MONAD_STAKING.withdraw(1, 0);
        assert(address(this).balance == before);
    }

    function testARefusalHasAReason() public {
        bytes memory delegate = abi.encodeCall(MONAD_STAKING.delegate, (9));
        string memory reason = Sim.reasonOf(address(MONAD_STAKING), 1 ether, delegate);
        assert(keccak256(bytes(reason)) == keccak256("Monad delegate: unknown validator (id 9; the last id is 3)"));
    }
}
