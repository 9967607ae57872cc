// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Evm} from "../common/Evm.sol";
import {Epochs} from "./Epochs.sol";
import {IMonadControls as C, REWARDS_PER_CALL} from "./IMonadControls.sol";
import {MonadState} from "./MonadState.sol";
import {Registration} from "./Registration.sol";
import {Staking} from "./Staking.sol";

/// @title Dispatches {IMonadControls}
library Controls {
    /// @return served False when the selector is not a control's.
    function serve(MonadState storage s) internal returns (bool served, bytes memory output) {
        bytes4 id = msg.sig;
        if (id == C.syscallSnapshot.selector) Epochs.snapshot(s);
        else if (id == C.syscallOnEpochChange.selector) Epochs.changeEpoch(s, abi.decode(msg.data[4:], (uint64)));
        else if (id == C.syscallReward.selector)
            Epochs.reward(s, s.idOfAuthor[abi.decode(msg.data[4:], (address))], msg.value);
        else if (id == C.reward.selector) Epochs.reward(s, abi.decode(msg.data[4:], (uint64)), msg.value);
        else if (id == C.nextEpoch.selector) output = abi.encode(_nextEpoch(s));
        else if (id == C.rewardThenNextEpoch.selector) output = abi.encode(_rewardThenNextEpoch(s));
        else if (id == C.register.selector) output = abi.encode(_register(s));
        else if (id == C.idOfAuthor.selector) output = abi.encode(_idOfAuthor(s));
        else return (_set(s), "");
        return (true, output);
    }

    function _set(MonadState storage s) private returns (bool) {
        bytes4 id = msg.sig;
        if (id == C.setEpoch.selector) (s.epoch, s.inDelay) = abi.decode(msg.data[4:], (uint64, bool));
        else if (id == C.skipSignatures.selector) s.skipsSignatures = true;
        else if (id == C.setProposer.selector) s.proposer = s.standingProposer = abi.decode(msg.data[4:], (uint64));
        else if (id == C.setAccumulator.selector) {
            (uint64 validator, uint256 value) = abi.decode(msg.data[4:], (uint64, uint256));
            s.validators[validator].acc = value;
        } else return false;
        return true;
    }

    function _idOfAuthor(MonadState storage s) private view returns (uint64 id) {
        address author = abi.decode(msg.data[4:], (address));
        id = s.idOfAuthor[author];
        for (uint64 next = 1; id == 0 && next <= s.lastId; ++next) {
            if (s.validators[next].auth == author) id = next;
        }
    }

    function _rewardThenNextEpoch(MonadState storage s) private returns (uint256) {
        (uint256 amount, uint256 start) = abi.decode(msg.data[4:], (uint256, uint256));
        uint64[] storage ids = s.earningSet().ids;
        uint256 end = Math.min(ids.length, start + REWARDS_PER_CALL);
        Evm.destroy(msg.value - (end - start) * amount);
        for (uint256 i = start; i < end; ++i) {
            Epochs.reward(s, ids[i], amount);
        }
        if (end < ids.length) return end;
        _nextEpoch(s);
        return 0;
    }

    function _nextEpoch(MonadState storage s) private returns (uint64) {
        if (!s.inDelay) Epochs.snapshot(s);
        Epochs.changeEpoch(s, s.epoch + 1);
        return s.epoch;
    }

    function _register(MonadState storage s) private returns (uint64 id) {
        (address auth, uint256 commission) = abi.decode(msg.data[4:], (address, uint256));
        Registration.checkStake();
        Staking.checkCommission(commission);
        id = Registration.create(s, auth, commission);
        bytes32 seed = keccak256(abi.encode("stakesim", id));
        s.validators[id].secpKey = abi.encodePacked(uint8(2), seed);
        s.validators[id].blsKey = abi.encodePacked(uint128(1 << 127), seed);
    }
}
