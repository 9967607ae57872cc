// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Evm} from "../../common/Evm.sol";
import {Accrual, SeiState, Status, USEI_PER_POWER, Validator} from "../SeiState.sol";

/// @title Rewards that come with time
/// @dev Nothing is written as time passes. A validator takes its reward for the whole stretch when it is next touched,
/// which is before any change to its power, status or commission.
library Minting {
    uint256 private constant YEAR = 365 days;
    // No less than the gas of paying an account, of booking a reward, and of booking a validator's first.
    uint256 private constant PAYING_GAS = 47_000;
    uint256 private constant BOOKING_GAS = 24_000;
    uint256 private constant FIRST_BOOKING_GAS = 60_000;

    function setApr(SeiState storage s, uint64 apr) internal {
        s.accrual = Accrual(apr, SafeCast.toUint48(block.timestamp), uint128(_level(s)), true);
    }

    /// @return reward A Dec, which the caller must book.
    function take(SeiState storage s, Validator storage v) internal returns (uint256 reward) {
        uint256 level = _level(s);
        if (level > v.accruedTo) {
            reward = _rewardUpTo(v, level);
            v.accruedTo = uint128(level);
        } else if (s.accrual.apr == 0 || v.accruedHeight == block.number) {
            return 0;
        } else if (v.standing.status == Status.Bonded) {
            _spend(v.commission == 0 ? FIRST_BOOKING_GAS : BOOKING_GAS);
        }
        v.accruedHeight = uint48(block.number);
    }

    /// @return A Dec: what {take} would give.
    function untaken(SeiState storage s, Validator storage v) internal view returns (uint256) {
        uint256 level = _level(s);
        return level > v.accruedTo ? _rewardUpTo(v, level) : 0;
    }

    /// @dev For a payment that came to less than one usei.
    function spendAsIfPaying(SeiState storage s) internal view {
        if (s.accrual.apr != 0) _spend(PAYING_GAS);
    }

    /// @dev A transaction may run a second later than its estimate, and must then need no more gas.
    function _spend(uint256 gas) private view {
        Evm.burnDownTo(Math.saturatingSub(gasleft(), gas));
    }

    /// @dev The chain shares its rewards out by power, so a part of a SEI earns nothing.
    function _rewardUpTo(Validator storage v, uint256 level) private view returns (uint256) {
        if (v.standing.status != Status.Bonded) return 0;
        return ((v.standing.tokens / USEI_PER_POWER) * USEI_PER_POWER * (level - v.accruedTo)) / YEAR;
    }

    /// @dev A test may set the clock back.
    function _level(SeiState storage s) private view returns (uint256 level) {
        Accrual storage accrual = s.accrual;
        level = accrual.levelThen;
        if (accrual.apr != 0 && block.timestamp > accrual.since)
            level += accrual.apr * (block.timestamp - accrual.since);
    }
}
