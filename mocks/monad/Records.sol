// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Keys, load, load64, store, store64} from "./MonadState.sol";
import {Slots} from "./Slots.sol";

struct Request {
    uint256 amount;
    uint256 acc;
    uint64 epoch;
}

/// @title Withdrawal requests, and checkpoints: the accumulator at the start of an epoch, and how many wait for it
/// @dev Their five new slots take 110,500 gas here, of the 147,750 that the chain charges for all of `undelegate`. So
/// for a contract whose call would run out of gas, a record is squeezed into one slot, which has the top bit set.
library Records {
    uint256 private constant SQUEEZED = 1 << 255;
    /// @dev Three new slots, and the way out.
    uint256 private constant ROOMY_GAS = 72_000;

    function open(uint256 key, uint256 amount, uint256 acc, uint64 epoch) internal {
        if (isShortOf(ROOMY_GAS) && (amount >> 96) | (acc >> 135) | (epoch >> 24) == 0)
            return store(key, SQUEEZED | (acc << 120) | (uint256(epoch) << 96) | amount);
        store(key, amount);
        store(key + 1, acc);
        store64(key + 2, epoch);
    }

    function close(uint256 key) internal {
        if (load(key) < SQUEEZED) {
            store(key + 1, 0);
            store(key + 2, 0);
        }
        store(key, 0);
    }

    /// @dev Keeps a checkpoint alive. The epoch change gives it its final value.
    function pin(uint256 key, uint256 acc) internal {
        uint256 word = load(key + 1);
        uint256 count = uint64(word) + 1;
        if ((word == 0 || word >= SQUEEZED) && isShortOf(ROOMY_GAS) && acc >> 191 == 0)
            return store(key + 1, SQUEEZED | (acc << 64) | count);
        store(key, acc);
        store(key + 1, count);
    }

    function release(uint256 key) internal returns (uint256 acc) {
        uint256 word = load(key + 1);
        if (word == 0) return 0;
        acc = word < SQUEEZED ? load(key) : (word - SQUEEZED) >> 64;
        bool isLast = uint64(word) == 1;
        store(key + 1, isLast ? 0 : word - 1);
        if (isLast && word < SQUEEZED) store(key, 0);
    }

    /// @dev Gives the checkpoint, if there is one, the validator's present accumulator.
    function refresh(uint64 epoch, uint64 id) internal {
        uint256 key = Keys.checkpoint(epoch, id);
        uint64 count = uint64(Slots.get(key + 1));
        if (count == 0) return;
        Slots.put(key, Slots.get(Keys.validator(id) + Keys.ACC));
        Slots.put(key + 1, count);
    }

    function request(uint256 key) internal view returns (Request memory) {
        uint256 word = load(key);
        if (word < SQUEEZED) return Request(word, load(key + 1), load64(key + 2));
        return Request(uint96(word), (word - SQUEEZED) >> 120, uint24(word >> 96));
    }

    /// @dev A transaction's own call is left out, or every estimate would settle on the squeezed form.
    function isShortOf(uint256 gas) internal view returns (bool) {
        // solhint-disable-next-line avoid-tx-origin
        return gasleft() < gas && msg.sender != tx.origin;
    }
}
