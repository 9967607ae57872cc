// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Text} from "../common/Text.sol";
import {Keys, load64, Position, SCALE, Validator, validatorAt} from "./MonadState.sol";
import {Records} from "./Records.sol";
import {Refusal} from "./Refusal.sol";
import {Rota} from "./Rota.sol";

/// @dev A validator's rewards as of this block. Those of the clock's latest blocks are not stored yet.
struct Ledger {
    uint64 id;
    uint64 epoch;
    uint256 acc;
    uint256 unstoredPool;
    uint256 unstoredFees;
}

/// @title A validator's rewards per token, and what positions draw from it
/// @dev Every division rounds down, at exactly the points where the chain's does. A stored pool, or an operator's
/// stored rewards, may wrap below zero by as much as is not stored yet.
library Accumulator {
    using Text for string;

    /// @dev A position while it is being settled.
    struct Tally {
        uint256 stake;
        uint256 acc;
        uint256 earned;
    }

    /// @dev Takes from the validator's pool what `stake` earned between two values of the accumulator.
    function draw(Ledger memory ledger, uint256 stake, uint256 from, uint256 to) internal returns (uint256 earned) {
        if (to == from || (stake == 0 && to > from)) return 0;
        if (to < from) Refusal.refuse("underflow", "a checkpoint is stale: an epoch or its boundary was skipped");
        earned = product(to - from, stake) / SCALE;
        uint256 available = pool(ledger);
        if (available < earned)
            Refusal.refuse("solvency error", Text.fill("{} wei owed, {} in the pool", earned).fill(available));
        unchecked {
            validatorAt(ledger.id).pool = available - earned - ledger.unstoredPool;
        }
    }

    /// @dev Activates pending stake that is due and moves what was earned into the position.
    function settle(Ledger memory ledger, Position storage p) internal {
        uint256 stake = collect(ledger, p, false);
        if (stake != 0) (p.stake, p.acc) = (stake, ledger.acc);
    }

    /// @dev All of {settle} but for storing the stake and the accumulator, which `undelegate` may be about to clear.
    /// @param squeezes Whether the rewards go into the slot of the pending epochs, if that is being written anyway.
    function collect(Ledger memory ledger, Position storage p, bool squeezes) internal returns (uint256 stake) {
        Tally memory t = Tally(p.stake, 0, 0);
        if (t.stake != 0) t.acc = p.acc;
        stake = t.stake;
        _activateDue(ledger, p, t);
        if (t.stake != 0) t.earned += draw(ledger, t.stake, t.acc, ledger.acc);
        if (t.earned == 0) return t.stake;
        unchecked {
            if (squeezes && t.stake != stake && t.earned >> 127 == 0 && p.squeezedRewards >> 127 == 0)
                p.squeezedRewards += uint128(t.earned);
            else p.rewards += t.earned;
        }
        return t.stake;
    }

    function open(uint64 id) internal view returns (Ledger memory ledger) {
        (ledger.id, ledger.epoch) = (id, load64(Keys.EPOCH));
        (ledger.acc, ledger.unstoredPool, ledger.unstoredFees) = Rota.unstored(id);
        ledger.acc += validatorAt(id).acc;
    }

    function pool(Ledger memory ledger) internal view returns (uint256) {
        unchecked {
            return validatorAt(ledger.id).pool + ledger.unstoredPool;
        }
    }

    function rewards(Ledger memory ledger, Position storage p, address who) internal view returns (uint256) {
        Validator storage v = validatorAt(ledger.id);
        unchecked {
            return
                p.rewards + p.squeezedRewards + (ledger.unstoredFees != 0 && who == v.auth ? ledger.unstoredFees : 0);
        }
    }

    function product(uint256 a, uint256 b) internal view returns (uint256 result) {
        unchecked {
            result = a * b;
            if (a != 0 && result / a != b) Refusal.refuse("overflow", "the reward arithmetic passes 256 bits");
        }
    }

    /// @dev As the chain, which shifts the second slot of pending stake into the first, but with one write to each.
    function _activateDue(Ledger memory ledger, Position storage p, Tally memory t) private {
        (uint64 first, uint64 second) = (p.deltaEpoch, p.nextDeltaEpoch);
        if (first == 0 ? second == 0 || second > ledger.epoch + 1 : first > ledger.epoch) return;
        if (first != 0) _activate(ledger, t, first, p.deltaStake);

        uint256 waiting;
        if (second != 0) (waiting, p.nextDeltaStake) = (p.nextDeltaStake, 0);
        if (second != 0 && second <= ledger.epoch) {
            _activate(ledger, t, second, waiting);
            (waiting, second) = (0, 0);
        }
        if (first != 0 || waiting != 0) p.deltaStake = waiting;
        (p.deltaEpoch, p.nextDeltaEpoch) = (second, 0);
    }

    function _activate(Ledger memory ledger, Tally memory t, uint64 epoch, uint256 amount) private {
        uint256 acc = Records.release(Keys.checkpoint(epoch, ledger.id));
        t.earned += draw(ledger, t.stake, t.acc, acc);
        (t.stake, t.acc) = (t.stake + amount, acc);
    }
}
