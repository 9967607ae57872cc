// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Text} from "../common/Text.sol";
import {Checkpoint, Position, Validator} from "./MonadState.sol";
import {Refusal} from "./Refusal.sol";

/// @title A validator's rewards per token, and what positions draw from it
/// @dev Epochs are arguments. Every division rounds down, at exactly the points where the chain's does.
library Accumulator {
    using Text for string;

    uint256 private constant SCALE = 1e36;

    function distribute(Validator storage v, uint256 amount, uint256 earningStake) internal {
        v.acc += _product(amount, SCALE) / earningStake;
        v.pool += amount;
    }

    /// @dev Keeps a checkpoint for `epoch` alive. The epoch change gives it its final value.
    function pin(Validator storage v, uint64 epoch) internal {
        Checkpoint storage checkpoint = v.checkpoints[epoch];
        ++checkpoint.count;
        checkpoint.acc = v.acc;
    }

    function release(Validator storage v, uint64 epoch) internal returns (uint256 acc) {
        Checkpoint storage checkpoint = v.checkpoints[epoch];
        acc = checkpoint.acc;
        if (checkpoint.count > 1) --checkpoint.count;
        else delete v.checkpoints[epoch];
    }

    /// @dev Takes from the validator's pool what `stake` earned between two values of the accumulator.
    function draw(Validator storage v, uint256 stake, uint256 from, uint256 to) internal returns (uint256 earned) {
        if (to < from) Refusal.refuse("underflow", "a checkpoint is stale: an epoch or its boundary was skipped");
        earned = _product(to - from, stake) / SCALE;
        if (v.pool < earned)
            Refusal.refuse("solvency error", Text.fill("{} wei owed, {} in the pool", earned).fill(v.pool));
        v.pool -= earned;
    }

    /// @dev Activates pending stake that is due and moves what was earned into the position.
    function settle(Validator storage v, Position storage p, uint64 epoch) internal {
        if (p.deltaEpoch == 0 && p.nextDeltaEpoch != 0 && p.nextDeltaEpoch <= epoch + 1) _shift(p);
        while (p.deltaEpoch != 0 && p.deltaEpoch <= epoch) {
            uint256 acc = release(v, p.deltaEpoch);
            p.rewards += draw(v, p.stake, p.acc, acc);
            p.acc = acc;
            p.stake += p.deltaStake;
            _shift(p);
        }
        if (p.stake == 0) return;
        p.rewards += draw(v, p.stake, p.acc, v.acc);
        p.acc = v.acc;
    }

    function _shift(Position storage p) private {
        (p.deltaStake, p.deltaEpoch) = (p.nextDeltaStake, p.nextDeltaEpoch);
        (p.nextDeltaStake, p.nextDeltaEpoch) = (0, 0);
    }

    function _product(uint256 a, uint256 b) private view returns (uint256) {
        (bool fits, uint256 product) = Math.tryMul(a, b);
        if (!fits) Refusal.refuse("overflow", "the reward arithmetic passes 256 bits");
        return product;
    }
}
