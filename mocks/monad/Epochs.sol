// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibSort} from "solady/src/utils/LibSort.sol";
import {IMonadStaking as I} from "../../contracts/monad/IMonadStaking.sol";
import {Text} from "../common/Text.sol";
import {Keys, load, load64, MAX_COMMISSION, MONAD_SYSTEM_SENDER, store, store64, validatorAt} from "./MonadState.sol";
import {Records} from "./Records.sol";
import {Refusal} from "./Refusal.sol";
import {Slots} from "./Slots.sol";
import {Staking} from "./Staking.sol";

/// @title What consensus does: the boundary, the epoch change and block rewards
library Epochs {
    using Text for string;

    uint256 private constant ACTIVE_SET_SIZE = 200;

    function snapshot() internal {
        if (Slots.get(Keys.IN_DELAY) != 0) {
            string memory detail = Text.fill("epoch {} is past its boundary", Slots.get64(Keys.EPOCH));
            Refusal.refuse("called snapshot while in boundary", detail);
        }
        uint64[] memory ids = Slots.members(Keys.CONSENSUS_SET);
        _replace(Keys.SNAPSHOT_SET, ids);
        for (uint256 i; i < ids.length; ++i) {
            uint256 pair = Keys.pair(Keys.CONSENSUS_SET, ids[i]);
            _freeze(Keys.pair(Keys.SNAPSHOT_SET, ids[i]), pair, pair + 1);
        }

        ids = _dropFlaggedAndRank();
        _replace(Keys.CONSENSUS_SET, ids);
        for (uint256 i; i < ids.length; ++i) {
            uint256 key = Keys.validator(ids[i]);
            _freeze(Keys.pair(Keys.CONSENSUS_SET, ids[i]), key, key + Keys.COMMISSION);
        }
        Slots.put(Keys.IN_DELAY, 1 << 248);
    }

    function changeEpoch(uint64 next) internal {
        uint64 epoch = load64(Keys.EPOCH);
        if (next <= epoch) Refusal.refuse("invalid epoch change", Text.fill("from {} to {}", epoch).fill(next));
        emit I.EpochChanged(epoch, next);
        begin(next);
    }

    /// @dev The epoch change without its event, which has no place in the receipt of a call that catches up.
    function begin(uint64 next) internal {
        uint64[] memory ids = Slots.members(Keys.SNAPSHOT_SET);
        for (uint256 i; i < ids.length; ++i) {
            Records.refresh(next, ids[i]);
            Records.refresh(next + 1, ids[i]);
        }
        Slots.put64(Keys.EPOCH, next);
        Slots.put(Keys.IN_DELAY, 0);

        uint64 standing = uint64(Slots.get(Keys.STANDING_PROPOSER));
        if (standing == 0 || Slots.get(Keys.pair(Keys.CONSENSUS_SET, standing)) != 0) return;
        // While the clock runs, the validators take turns again.
        if (Slots.get(Keys.EPOCH_BLOCKS) != 0) Slots.put(Keys.STANDING_PROPOSER, 0);
        else if (Slots.get(Keys.CONSENSUS_SET) != 0)
            Slots.put(Keys.STANDING_PROPOSER, Slots.get64(Keys.CONSENSUS_SET + 1));
    }

    function reward(uint64 id, uint256 amount) internal {
        uint256 stake = Staking.earningStake(id);
        uint256 fee = (amount * load(Keys.pair(Slots.earningSet(), id) + 1)) / MAX_COMMISSION;
        Slots.add(Keys.position(id, validatorAt(id).auth) + Keys.REWARDS, fee);
        Staking.distribute(id, MONAD_SYSTEM_SENDER, amount - fee, stake);
        store64(Keys.PROPOSER, id);
        store(Keys.PROPOSER_BLOCK, block.number);
    }

    /// @dev Gives the set these members, and clears the pairs of those that leave it.
    function _replace(uint256 set, uint64[] memory ids) private {
        uint64[] memory old = Slots.members(set);
        if (keccak256(abi.encodePacked(old)) == keccak256(abi.encodePacked(ids))) return;
        uint256[] memory staying = new uint256[](ids.length);
        for (uint256 i; i < ids.length; ++i) {
            staying[i] = ids[i];
            Slots.put64(set + 1 + i, ids[i]);
        }
        LibSort.sort(staying);
        for (uint256 i; i < old.length; ++i) {
            if (i >= ids.length) Slots.put(set + 1 + i, 0);
            if (LibSort.inSorted(staying, old[i])) continue;
            Slots.put(Keys.pair(set, old[i]), 0);
            Slots.put(Keys.pair(set, old[i]) + 1, 0);
        }
        Slots.put64(set, ids.length);
    }

    function _freeze(uint256 pair, uint256 stakeKey, uint256 commissionKey) private {
        Slots.put(pair, Slots.get(stakeKey));
        Slots.put(pair + 1, Slots.get(commissionKey));
    }

    /// @return chosen The largest by stake, and among equals the lowest ids.
    function _dropFlaggedAndRank() private returns (uint64[] memory chosen) {
        uint64[] memory ids = Slots.members(Keys.EXECUTION_SET);
        uint256 length = ids.length;
        for (uint256 i = length; i > 0; --i) {
            if (uint64(Slots.get(Keys.validator(ids[i - 1]) + Keys.AUTH_AND_FLAGS) >> 32) == 0) continue;
            (uint256 key, uint256 bit) = Keys.membership(ids[i - 1]);
            Slots.put(key, Slots.get(key) & ~bit);
            // As on the chain, the last id stays behind in its slot if it is the one that leaves.
            ids[i - 1] = ids[--length];
            Slots.put(Keys.EXECUTION_SET + 1 + length, 0);
            Slots.put64(Keys.EXECUTION_SET + i, ids[i - 1]);
        }
        Slots.put64(Keys.EXECUTION_SET, length);

        uint256[] memory ranks = new uint256[](length);
        for (uint256 i; i < length; ++i) {
            ranks[i] = (~Slots.get(Keys.validator(ids[i])) << 64) | ids[i];
        }
        LibSort.sort(ranks);
        chosen = new uint64[](length < ACTIVE_SET_SIZE ? length : ACTIVE_SET_SIZE);
        for (uint256 i; i < chosen.length; ++i) {
            chosen[i] = uint64(ranks[i]);
        }
    }
}
