// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Keys, load, load64, MAX_COMMISSION, SCALE} from "./MonadState.sol";
import {Slots} from "./Slots.sol";

/// @title Who proposes each block while the clock runs, and what that has earned
/// @dev The earning validators share 65,536 places by stake, and a block goes to the place that is its height's low 16
/// bits in reverse. That mixes them well, and a validator's blocks in any range can be counted in 16 steps.
///
/// A turn holds, from the right: its first place and its end (20 bits each), a block's commission (72), and what a
/// block adds to the accumulator. To find a place's owner, each validator's distance from the last place is listed, 16
/// to a page. The first of each page is in the dial instead, from bit 64. The 8 bits below name the set, by its prefix.
library Rota {
    uint256 private constant BLOCK_REWARD = 18 ether;
    uint256 private constant PLACES = 1 << 16;
    uint256 private constant PAGE = 16;
    /// @dev In the place of a set's prefix: the standing proposer has every block.
    uint256 private constant STANDING = 0xff;

    /// @dev Gives the earning validators their turns. Call {clear} before that set changes.
    function build() internal {
        (uint256 set, uint64 standing) = (Slots.earningSet(), uint64(Slots.get(Keys.STANDING_PROPOSER)));
        uint256 index;
        if (standing != 0) _setTurn(set, standing, 0, PLACES);
        else index = _share(set, Slots.members(set));
        Slots.put(Keys.DIAL, (index << 64) | uint64(Slots.get(Keys.DIAL)));
    }

    function clear() internal {
        uint64[] memory ids = Slots.members(Slots.earningSet());
        for (uint256 i; i < ids.length; ++i) {
            Slots.put(Keys.turn(ids[i]), 0);
        }
    }

    /// @dev Stores the rewards of all blocks up to this height, exactly as paying them one by one would.
    function pay(uint256 height) internal {
        uint256 heights = Slots.get(Keys.HEIGHTS);
        if (height <= uint128(heights)) return;
        uint64[] memory ids = Slots.members(Slots.earningSet());
        uint256 minted;
        for (uint256 i; i < ids.length; ++i) {
            minted += _pay(ids[i], uint128(heights), height);
        }
        Slots.add(Keys.MINTED, minted);
        Slots.put(Keys.HEIGHTS, heights - uint128(heights) + height);
    }

    /// @dev What this validator's blocks have earned since {pay}.
    function unstored(uint64 id) internal view returns (uint256 acc, uint256 pool, uint256 fees) {
        if (load(Keys.DIAL) == 0) return (0, 0, 0);
        uint256 heights = load(Keys.HEIGHTS);
        return _earned(load(Keys.turn(id)), uint128(heights), block.number + (heights >> 128));
    }

    /// @dev For the dial.
    function source() internal view returns (uint256) {
        uint256 standing = Slots.get(Keys.STANDING_PROPOSER);
        return standing != 0 ? STANDING : Slots.earningSet() >> 248;
    }

    /// @dev It reads two slots, as contracts give `getProposerValId` about 10,000 gas.
    function proposer(uint256 dial, uint256 height) internal view returns (uint64) {
        uint256 prefix = uint8(dial >> 56);
        if (prefix == STANDING) return uint64(load(Keys.STANDING_PROPOSER));
        unchecked {
            uint256 distance = PLACES - _place(height);
            uint256 page = _countFrom(dial >> 64, distance);
            return load64((prefix << 248) + 1 + PAGE * page + _countFrom(load(Keys.ROTA_PAGES + page), distance));
        }
    }

    function _pay(uint64 id, uint256 from, uint256 to) private returns (uint256) {
        uint256 turn = Slots.get(Keys.turn(id));
        (uint256 acc, uint256 pool, uint256 fees) = _earned(turn, from, to);
        if (pool + fees == 0) return 0;
        uint256 key = Keys.validator(id);
        Slots.add(key + Keys.ACC, acc);
        Slots.add(key + Keys.POOL, pool);
        Slots.add(Keys.position(id, address(uint160(Slots.get(key + Keys.AUTH_AND_FLAGS) >> 96))) + Keys.REWARDS, fees);
        if (_blocks(turn, to - 1, to) != 0) Slots.put64(Keys.PROPOSER, id);
        return pool + fees;
    }

    function _share(uint256 set, uint64[] memory ids) private returns (uint256 index) {
        if (ids.length == 0) Slots.put(Keys.ROTA_PAGES, 0);
        uint256[] memory sums = new uint256[](ids.length + 1);
        for (uint256 i; i < ids.length; ++i) {
            sums[i + 1] = sums[i] + Slots.get(Keys.pair(set, ids[i]));
        }
        (uint256 first, uint256 page) = (0, 0);
        for (uint256 i; i < ids.length; ++i) {
            if (i % PAGE != 0) page |= (PLACES - first) << (16 * ((i % PAGE) - 1));
            else if (i != 0) (page, index) = (0, index | ((PLACES - first) << (16 * (i / PAGE - 1))));
            if (i % PAGE == PAGE - 1 || i == ids.length - 1) Slots.put(Keys.ROTA_PAGES + i / PAGE, page);

            uint256 end = (sums[i + 1] * PLACES) / sums[ids.length];
            _setTurn(set, ids[i], first, end);
            first = end;
        }
    }

    function _setTurn(uint256 set, uint64 id, uint256 first, uint256 end) private {
        uint256 pair = Keys.pair(set, id);
        uint256 stake = Slots.get(pair);
        if (stake == 0) return;
        uint256 fee = (BLOCK_REWARD * Slots.get(pair + 1)) / MAX_COMMISSION;
        uint256 acc = ((BLOCK_REWARD - fee) * SCALE) / stake;
        Slots.put(Keys.turn(id), (acc << 112) | (fee << 40) | (end << 20) | first);
    }

    function _earned(uint256 turn, uint256 from, uint256 to) private pure returns (uint256, uint256, uint256) {
        if (turn == 0 || to <= from) return (0, 0, 0);
        (uint256 count, uint256 fee) = (_blocks(turn, from, to), uint72(turn >> 40));
        return (count * (turn >> 112), count * (BLOCK_REWARD - fee), count * fee);
    }

    /// @dev How many of the heights after `from`, up to `to`, have their place in this turn.
    function _blocks(uint256 turn, uint256 from, uint256 to) private pure returns (uint256 count) {
        if (to == from + 1) {
            uint256 place = _place(to);
            return place >= turn & 0xfffff && place < (turn >> 20) & 0xfffff ? 1 : 0;
        }
        assembly ("memory-safe") {
            // The heights fall into aligned runs. The places of a run of 2^k are evenly spaced, 2^(16-k) apart.
            function below(n, first, end) -> sum {
                sum := mul(shr(16, n), sub(end, first))
                let offset := 0
                let gap := 1
                for {
                    n := shl(240, n)
                } n {
                    n := shl(1, n)
                } {
                    if shr(255, n) {
                        let pad := sub(sub(shl(gap, 1), 1), offset)
                        sum := add(sum, sub(shr(gap, add(end, pad)), shr(gap, add(first, pad))))
                        offset := or(offset, shl(sub(gap, 1), 1))
                    }
                    gap := add(gap, 1)
                }
            }
            let start := and(turn, 0xfffff)
            let limit := and(shr(20, turn), 0xfffff)
            count := sub(below(add(to, 1), start, limit), below(add(from, 1), start, limit))
        }
    }

    function _place(uint256 height) private pure returns (uint256 x) {
        x = ((height & 0x00ff) << 8) | ((height >> 8) & 0x00ff);
        x = ((x & 0x0f0f) << 4) | ((x >> 4) & 0x0f0f);
        x = ((x & 0x3333) << 2) | ((x >> 2) & 0x3333);
        x = ((x & 0x5555) << 1) | ((x >> 1) & 0x5555);
    }

    /// @dev How many of a word's 16-bit entries, which descend from the right, are `least` or more. 15 at most.
    function _countFrom(uint256 word, uint256 least) private pure returns (uint256 count) {
        assembly ("memory-safe") {
            for {
                let step := 8
            } step {
                step := shr(1, step)
            } {
                if iszero(lt(and(shr(shl(4, sub(add(count, step), 1)), word), 0xffff), least)) {
                    count := add(count, step)
                }
            }
        }
    }
}
