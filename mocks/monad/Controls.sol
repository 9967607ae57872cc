// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IMonadStaking as I} from "../../contracts/monad/IMonadStaking.sol";
import {Evm} from "../common/Evm.sol";
import {Clock} from "./Clock.sol";
import {Epochs} from "./Epochs.sol";
import {IMonadControls as C, REWARDS_PER_CALL} from "./IMonadControls.sol";
import {MonadMethods} from "./MonadMethods.sol";
import {Keys, load, load64, store, store64, validatorAt} from "./MonadState.sol";
import {Refusal} from "./Refusal.sol";
import {Registration} from "./Registration.sol";
import {Slots} from "./Slots.sol";

/// @title Dispatches {IMonadControls}
library Controls {
    /// @dev A node's balance may lack one epoch's rewards, and these stay below the least stake that can earn them.
    uint256 private constant MAX_EPOCH_BLOCKS = 500_000;

    /// @return served False when the selector is not a control's.
    function serve() internal returns (bool served, bytes memory output) {
        bytes4 id = msg.sig;
        if (id == C.reward.selector) Epochs.reward(abi.decode(msg.data[4:], (uint64)), msg.value);
        else if (id == C.syscallReward.selector)
            Epochs.reward(load64(Keys.idOfAuthor(abi.decode(msg.data[4:], (address)))), msg.value);
        else if (id == C.rewardThenNextEpoch.selector) output = abi.encode(_rewardThenNextEpoch());
        else if (id == C.register.selector || id == C.registerAs.selector) output = abi.encode(_register());
        else if (id == C.idOfAuthor.selector) output = abi.encode(_idOfAuthor());
        else if (id == C.schedule.selector) output = _schedule();
        else if (id == C.announceEpoch.selector) emit I.EpochChanged(load64(Keys.EPOCH) - 1, load64(Keys.EPOCH));
        else if (id == C.skipSignatures.selector) store(Keys.SKIPS_SIGNATURES, 1);
        else if (id == C.setEpochBlocks.selector) _setEpochBlocks(abi.decode(msg.data[4:], (uint256)));
        else if (MonadMethods.current().isKnown) return (false, "");
        else {
            uint256 epochBlocks = Clock.stop();
            (served, output) = _serveStopped();
            Clock.start(epochBlocks);
            return (served, output);
        }
        return (true, output);
    }

    function plan() internal returns (bytes memory) {
        (C.Work work, uint256 argument) = abi.decode(msg.data[4:], (C.Work, uint256));
        Slots.setMode(Slots.PLANNING);
        bool isDone = true;
        if (work == C.Work.Boundary) Epochs.snapshot();
        else if (work == C.Work.SetEpochBlocks) _setEpochBlocks(argument);
        else if (load(Keys.DIAL) != 0) {
            if (work == C.Work.Skip) Clock.skip(argument);
            else isDone = Clock.advance(argument);
        }
        return abi.encode(isDone, Slots.planned());
    }

    /// @dev The controls that change what the clock counts on.
    function _serveStopped() private returns (bool served, bytes memory output) {
        bytes4 id = msg.sig;
        if (id == C.syscallSnapshot.selector) Epochs.snapshot();
        else if (id == C.syscallOnEpochChange.selector) Epochs.changeEpoch(abi.decode(msg.data[4:], (uint64)));
        else if (id == C.nextEpoch.selector) output = abi.encode(_nextEpoch());
        else if (id == C.setEpoch.selector) {
            (uint64 epoch, bool inDelay) = abi.decode(msg.data[4:], (uint64, bool));
            store64(Keys.EPOCH, epoch);
            store(Keys.IN_DELAY, inDelay ? 1 << 248 : 0);
        } else if (id == C.setProposer.selector) {
            uint64 proposer = abi.decode(msg.data[4:], (uint64));
            store64(Keys.PROPOSER, proposer);
            store(Keys.STANDING_PROPOSER, proposer);
        } else if (id == C.setAccumulator.selector) {
            (uint64 validator, uint256 value) = abi.decode(msg.data[4:], (uint64, uint256));
            validatorAt(validator).acc = value;
        } else return (false, "");
        return (true, output);
    }

    function _setEpochBlocks(uint256 epochBlocks) private {
        if (epochBlocks != 0 && (epochBlocks < 10 || epochBlocks > MAX_EPOCH_BLOCKS))
            Refusal.refuse("invalid input", "epochBlocks must be 0, or from 10 to 500,000");
        bool wasOff = Clock.stop() == 0;
        if (epochBlocks != 0 && wasOff) Slots.put(Keys.STANDING_PROPOSER, 0);
        // Blocks still have a proposer when it stops.
        if (epochBlocks == 0 && !wasOff && Slots.get(Keys.STANDING_PROPOSER) == 0)
            Slots.put(Keys.STANDING_PROPOSER, Slots.get64(Slots.earningSet() + 1));
        Clock.start(epochBlocks);
    }

    function _rewardThenNextEpoch() private returns (uint256) {
        (uint256 amount, uint256 start) = abi.decode(msg.data[4:], (uint256, uint256));
        uint256 set = Slots.earningSet();
        uint256 length = load64(set);
        uint256 end = Math.max(start, Math.min(length, start + REWARDS_PER_CALL));
        Evm.destroy(msg.value - (end - start) * amount);
        for (uint256 i = start; i < end; ++i) {
            Epochs.reward(load64(set + 1 + i), amount);
        }
        if (end < length) return end;
        if (load(Keys.DIAL) == 0) _nextEpoch();
        return 0;
    }

    function _nextEpoch() private returns (uint64 next) {
        if (load(Keys.IN_DELAY) == 0) Epochs.snapshot();
        next = load64(Keys.EPOCH) + 1;
        Epochs.changeEpoch(next);
    }

    function _register() private returns (uint64) {
        bool isNamed = msg.sig == C.registerAs.selector;
        (address auth, uint256 commission) = abi.decode(msg.data[isNamed ? 36 : 4:], (address, uint256));
        return Registration.register(isNamed ? abi.decode(msg.data[4:], (uint64)) : 0, auth, commission);
    }

    function _schedule() private view returns (bytes memory) {
        uint256 epochBlocks = load(Keys.EPOCH_BLOCKS);
        uint256 next = epochBlocks == 0 ? 0 : Clock.nextEpochBlock();
        return abi.encode(load64(Keys.EPOCH), load(Keys.IN_DELAY) != 0, epochBlocks, next);
    }

    function _idOfAuthor() private view returns (uint64 id) {
        address author = abi.decode(msg.data[4:], (address));
        id = load64(Keys.idOfAuthor(author));
        for (uint64 next = 1; id == 0 && next <= load64(Keys.LAST_ID); ++next) {
            if (validatorAt(next).auth == author) id = next;
        }
    }
}
