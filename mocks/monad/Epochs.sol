// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibSort} from "solady/src/utils/LibSort.sol";
import {IMonadStaking as I} from "../../contracts/monad/IMonadStaking.sol";
import {Text} from "../common/Text.sol";
import {Accumulator} from "./Accumulator.sol";
import {Frozen, MAX_COMMISSION, MONAD_SYSTEM_SENDER, MonadState, Validator, ValidatorSet} from "./MonadState.sol";
import {Refusal} from "./Refusal.sol";
import {Staking} from "./Staking.sol";

/// @title What consensus does: the boundary, the epoch change and block rewards
library Epochs {
    using Accumulator for Validator;
    using Text for string;

    uint256 private constant ACTIVE_SET_SIZE = 200;

    function snapshot(MonadState storage s) internal {
        if (s.inDelay) {
            Refusal.refuse("called snapshot while in boundary", Text.fill("epoch {} is past its boundary", s.epoch));
        }
        uint256[] memory ranks = _dropFlaggedAndRank(s);
        ValidatorSet storage set = s.sets[++s.generation];
        for (uint256 i; i < ranks.length && i < ACTIVE_SET_SIZE; ++i) {
            uint64 id = uint64(ranks[i]);
            set.ids.push(id);
            set.frozen[id] = Frozen(s.validators[id].stake, s.validators[id].commission);
        }
        s.inDelay = true;
    }

    function changeEpoch(MonadState storage s, uint64 next) internal {
        if (next <= s.epoch) Refusal.refuse("invalid epoch change", Text.fill("from {} to {}", s.epoch).fill(next));
        emit I.EpochChanged(s.epoch, next);
        uint64[] memory ids = s.snapshotSet().ids;
        for (uint256 i; i < ids.length; ++i) {
            Validator storage v = s.validators[ids[i]];
            if (v.checkpoints[next].count != 0) v.checkpoints[next].acc = v.acc;
            if (v.checkpoints[next + 1].count != 0) v.checkpoints[next + 1].acc = v.acc;
        }
        (s.epoch, s.inDelay) = (next, false);

        ValidatorSet storage earning = s.earningSet();
        if (s.standingProposer != 0 && earning.frozen[s.standingProposer].stake == 0 && earning.ids.length != 0)
            s.standingProposer = earning.ids[0];
    }

    function reward(MonadState storage s, uint64 id, uint256 amount) internal {
        uint256 stake = Staking.earningStake(s, id);
        Validator storage v = s.validators[id];
        uint256 fee = (amount * s.earningSet().frozen[id].commission) / MAX_COMMISSION;
        v.positions[v.auth].rewards += fee;
        v.distribute(amount - fee, stake);
        emit I.ValidatorRewarded(id, MONAD_SYSTEM_SENDER, amount - fee, s.epoch);
        (s.proposer, s.proposerBlock) = (id, uint64(block.number));
    }

    /// @return ranks By stake descending, then id ascending; the id is the low 64 bits.
    function _dropFlaggedAndRank(MonadState storage s) private returns (uint256[] memory ranks) {
        uint64[] storage ids = s.executionSet;
        for (uint256 i = ids.length; i > 0; --i) {
            Validator storage v = s.validators[ids[i - 1]];
            if (v.flags == 0) continue;
            v.inExecutionSet = false;
            ids[i - 1] = ids[ids.length - 1];
            ids.pop();
        }
        ranks = new uint256[](ids.length);
        for (uint256 i; i < ranks.length; ++i) {
            uint64 id = ids[i];
            ranks[i] = (uint256(~s.validators[id].stake) << 64) | id;
        }
        LibSort.sort(ranks);
    }
}
