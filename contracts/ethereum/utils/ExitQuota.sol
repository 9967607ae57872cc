// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Panic} from "@openzeppelin/contracts/utils/Panic.sol";

/// @title A quota that refills by whole frames
/// @dev Pure: time is an argument. The state fills one slot, in the field order of Lido's.
library ExitQuota {
    struct State {
        uint32 max; // 0 means unlimited
        uint32 stored; // what was left at `anchor`
        uint32 anchor;
        uint32 frame;
        uint32 rate;
    }

    error ExitRequestsLimitExceeded(uint256 requestsCount, uint256 remainingLimit);
    error TooLargeMaxExitRequestsLimit();
    error TooLargeFrameDuration();
    error TooLargeExitsPerFrame();
    error ZeroFrameDuration();

    function available(State memory quota, uint256 time) internal pure returns (uint256) {
        if (quota.max == 0) return type(uint256).max;
        return Math.min(quota.max, quota.stored + _framesPassed(quota, time) * quota.rate);
    }

    /// @dev The quota must not be unlimited.
    function spend(State memory quota, uint256 count, uint256 time) internal pure returns (State memory) {
        uint256 left = available(quota, time);
        if (count > left) revert ExitRequestsLimitExceeded(count, left);

        // Moving by whole frames keeps the part of a frame that has already run.
        uint256 anchor = quota.anchor + _framesPassed(quota, time) * quota.frame;
        if (anchor > type(uint32).max) Panic.panic(Panic.UNDER_OVERFLOW);
        return State(quota.max, uint32(left - count), uint32(anchor), quota.frame, quota.rate);
    }

    /// @dev What has been used carries over, so changing the limit neither refills nor drains it.
    function reconfigure(
        State memory quota,
        uint256 max,
        uint256 rate,
        uint256 frame,
        uint256 time
    ) internal pure returns (State memory) {
        if (max > type(uint32).max) revert TooLargeMaxExitRequestsLimit();
        if (frame > type(uint32).max) revert TooLargeFrameDuration();
        if (rate > max) revert TooLargeExitsPerFrame();
        if (frame == 0) revert ZeroFrameDuration();

        uint256 used = quota.max == 0 ? 0 : quota.max - available(quota, time);
        return State(uint32(max), uint32(max - Math.min(used, max)), uint32(time), uint32(frame), uint32(rate));
    }

    function _framesPassed(State memory quota, uint256 time) private pure returns (uint256) {
        return (time - quota.anchor) / quota.frame;
    }
}
