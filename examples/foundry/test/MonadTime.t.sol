// SPDX-License-Identifier: MIT
// solhint-disable one-contract-per-file
pragma solidity ^0.8.20;

import {MONAD_STAKING} from "stakesim/contracts/monad/IMonadStaking.sol";
import {MonadSim} from "stakesim/foundry/Stakesim.sol";

interface IChainVm {
    function roll(uint256 height) external;
    function store(address target, bytes32 slot, bytes32 value) external;
}

IChainVm constant VM = IChainVm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);

contract MonadTimeTest {
    function setUp() public {
        MonadSim.installMainnet();
    }

    // #region roll
    function testEpochsFollowTheBlocks() public {
        MONAD_STAKING.delegate{value: 100 ether}(1);
        VM.roll(1_000_005_000);
        (uint64 epoch, ) = MONAD_STAKING.getEpoch{gas: 10_200}();
        assert(epoch == 21_000);

        uint256 before = address(this).balance;
        MONAD_STAKING.claimRewards(1);
        assert(address(this).balance > before);
    }
    // #endregion

    function testEveryBlockIsMintedOnceWhateverReverts() public {
        uint256 before = address(MONAD_STAKING).balance;
        VM.roll(block.number + 200_000);
        (bool succeeded, ) = address(MONAD_STAKING).call{gas: 78_675}(abi.encodeCall(MONAD_STAKING.withdraw, (1, 0)));
        assert(!succeeded && MONAD_STAKING.getProposerValId{gas: 10_100}() != 0);
        assert(address(MONAD_STAKING).balance == before + 200_000 * 18 ether);
    }

    function testControlsKeepTheChainsPace() public {
        MonadSim.snapshot();
        assert(block.number == 50_000 && MonadSim.nextEpoch() == 1001);
        MonadSim.advanceEpochs(1, 1 ether);
        assert(block.number == 105_000 && block.timestamp > 31_490 && block.timestamp < 31_510);

        MonadSim.setEpochBlocks(0);
        VM.roll(1_000_000);
        (uint64 epoch, ) = MONAD_STAKING.getEpoch();
        assert(epoch == 1002);
    }

    function testACappedCallCatchesUpWithAFullSet() public {
        for (uint256 i; i < 220; ++i) MonadSim.addValidator(address(this), 10_000_000 ether + i, 0);
        VM.roll(1_000_005_000);
        (uint64 epoch, ) = MONAD_STAKING.getEpoch{gas: 10_200}();
        assert(epoch == 21_000);
    }

    function testAValidatorHasTheIdThatItIsGiven() public {
        assert(MonadSim.addValidator(12, address(this), 10_000_000 ether, 0) == 12);
        MonadSim.nextEpoch();
        MonadSim.reward(12, 1 ether);
    }
}

/// @dev A fork has the chain's storage at the address, and no code.
contract MonadForkTest {
    function testTheChainsEpochAndPhaseStay() public {
        VM.roll(90_004_000);
        VM.store(address(MONAD_STAKING), bytes32(uint256(1)), bytes8(uint64(1900)));
        VM.store(address(MONAD_STAKING), bytes32(uint256(2)), bytes1(0x01));
        MonadSim.installMainnet();
        (uint64 epoch, bool inDelay) = MONAD_STAKING.getEpoch();
        assert(epoch == 1900 && inDelay && address(MONAD_STAKING).balance == 0);
        assert(MonadSim.nextEpoch() == 1901 && block.number == 90_005_000);
    }
}
