// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Epochs} from "./Epochs.sol";
import {FORGE} from "./IForge.sol";
import {Keys, load} from "./MonadState.sol";
import {Rota} from "./Rota.sol";
import {Slots} from "./Slots.sol";

/// @title Boundaries, epoch changes and block rewards that follow the block number
/// @dev Nothing runs in an empty block, so a call that finds the clock behind catches up first. The simulator plans and
/// writes that beforehand, and Forge lets it run unmetered, so that it costs the caller nothing.
///
/// A height is the block number plus the blocks that were skipped, on a node that is too slow to mine them. The dial is
/// 0 while the clock is off. Its low 40 bits are the first block that must catch up, and the next 16 the skipped ones.
library Clock {
    /// @dev Its balance is the part of {Keys-MINTED} that has been added to ours, which no bytecode can do.
    address private constant TALLY = address(0x57AE5131);
    /// @dev After two boundaries and two epoch changes, both sets are the same and no checkpoint is left ahead.
    uint256 private constant STEPS_TO_STEADY = 4;
    /// @dev A plan stops after this much, which leaves enough of a call's gas for the largest step.
    uint256 private constant PLAN_GAS = 2_000_000;
    /// @dev In bytes, for a full set, besides two words for each candidate.
    uint256 private constant STEP_MEMORY = 80_000;

    function catchUp() internal {
        if (address(FORGE).code.length == 0) {
            advance(block.number);
            return;
        }
        // The test may have paused the meter itself.
        bool isMetered = gasleft() != gasleft();
        if (isMetered) FORGE.pauseGasMetering();
        _growMemory();
        Slots.setMode(Slots.CHEATING);
        advance(block.number);
        Slots.setMode(Slots.PLAIN);
        // A revert takes back neither of these, so they stay in step.
        uint256 minted = load(Keys.MINTED);
        FORGE.deal(address(this), address(this).balance + minted - TALLY.balance);
        FORGE.deal(TALLY, minted);
        if (isMetered) FORGE.resumeGasMetering();
    }

    /// @return isDone False if a plan has stopped part of the way.
    function advance(uint256 number) internal returns (bool isDone) {
        (uint256 height, uint256 gasAtStart) = (number + _skipped(), gasleft());
        while (Slots.mode() != Slots.PLANNING || gasAtStart - gasleft() < PLAN_GAS) {
            if (Slots.get(Keys.NEXT_STEP) > height) {
                Slots.put(Keys.STEPS, 0);
                Rota.pay(height);
                _setDial();
                return true;
            }
            uint256 free;
            assembly {
                free := mload(0x40)
            }
            _step(height);
            // A step leaves nothing in memory.
            assembly {
                mstore(0x40, free)
            }
        }
    }

    /// @dev Call it before the sets, the epoch or the proposer are changed by hand, and {start} afterwards.
    function stop() internal returns (uint256 epochBlocks) {
        epochBlocks = Slots.get(Keys.EPOCH_BLOCKS);
        if (epochBlocks == 0) return 0;
        Rota.pay(block.number + _skipped());
        Rota.clear();
        Slots.put(Keys.EPOCH_BLOCKS, 0);
        Slots.put(Keys.DIAL, 0);
    }

    /// @dev Goes on from the stored epoch and phase. With 0 the clock stays off.
    function start(uint256 epochBlocks) internal {
        if (epochBlocks == 0) return;
        uint256 height = block.number + _skipped();
        Slots.put(Keys.EPOCH_BLOCKS, epochBlocks);
        Slots.put(Keys.HEIGHTS, (_skipped() << 128) | height);
        Slots.put(Keys.NEXT_STEP, _stepAfter(height));
        Rota.build();
        _setDial();
    }

    function skip(uint256 blocks) internal {
        Slots.add(Keys.HEIGHTS, blocks << 128);
        _setDial();
    }

    /// @return The number of the block that starts the next epoch.
    function nextEpochBlock() internal view returns (uint256) {
        uint256 delay = Slots.get(Keys.IN_DELAY) != 0 ? 0 : Slots.get(Keys.EPOCH_BLOCKS) / 10;
        return Slots.get(Keys.NEXT_STEP) + delay - _skipped();
    }

    function _step(uint256 height) private {
        (uint256 at, uint256 steps) = (Slots.get(Keys.NEXT_STEP), Slots.get(Keys.STEPS));
        uint256 epoch = Slots.get64(Keys.EPOCH);
        if (steps >= STEPS_TO_STEADY) {
            // Whole epochs now change nothing but the rewards, which {Rota} counts for any range.
            uint256 epochBlocks = Slots.get(Keys.EPOCH_BLOCKS);
            uint256 epochs = (height - at) / epochBlocks;
            (at, epoch) = (at + epochs * epochBlocks, epoch + epochs);
            Slots.put64(Keys.EPOCH, epoch);
        }
        if (Slots.get(Keys.IN_DELAY) == 0) Epochs.snapshot();
        else {
            // A block's reward comes after its epoch change.
            Rota.pay(at - 1);
            Rota.clear();
            Epochs.begin(uint64(epoch + 1));
            Rota.build();
        }
        Slots.put(Keys.NEXT_STEP, _stepAfter(at));
        Slots.put(Keys.STEPS, steps + 1);
    }

    function _setDial() private {
        uint256 skipped = _skipped();
        // Under Forge catching up is free, so every block does it and the balance is always right.
        uint256 due =
            address(FORGE).code.length == 0 ? Slots.get(Keys.NEXT_STEP) : uint128(Slots.get(Keys.HEIGHTS)) + 1;
        due = Math.min(Math.saturatingSub(due, skipped), type(uint40).max);
        uint256 index = Slots.get(Keys.DIAL) >> 64;
        Slots.put(Keys.DIAL, (index << 64) | (Rota.source() << 56) | (uint256(uint16(skipped)) << 40) | due);
    }

    /// @dev A boundary is at each multiple of the epoch's length, and its delay period takes a tenth of that length.
    function _stepAfter(uint256 height) private view returns (uint256) {
        uint256 epochBlocks = Slots.get(Keys.EPOCH_BLOCKS);
        uint256 boundary = height - (height % epochBlocks);
        if (Slots.get(Keys.IN_DELAY) == 0) return boundary + epochBlocks;
        return Math.max(boundary + epochBlocks / 10, height + 1);
    }

    /// @dev With the meter paused, no one instruction may cost more than the call has left. So the memory that a step
    /// needs is taken beforehand, a little at a time.
    function _growMemory() private view {
        uint256 size = STEP_MEMORY + 64 * uint256(Slots.get64(Keys.EXECUTION_SET));
        assembly ("memory-safe") {
            for {
                let at := 0
            } lt(at, size) {
                at := add(at, 1024)
            } {
                mstore(add(mload(0x40), at), 0)
            }
        }
    }

    function _skipped() private view returns (uint256) {
        return Slots.get(Keys.HEIGHTS) >> 128;
    }
}
