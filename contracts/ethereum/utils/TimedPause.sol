// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {StorageSlot} from "@openzeppelin/contracts/utils/StorageSlot.sol";

/// @title A pause that ends by itself
/// @dev A running pause can be neither extended nor shortened: resume first.
abstract contract TimedPause {
    uint256 public constant PAUSE_INFINITELY = type(uint256).max;

    bytes32 private constant RESUME_SINCE_SLOT = keccak256("lido.PausableUntil.resumeSinceTimestamp");

    event Paused(uint256 duration);
    event Resumed();

    error ResumedExpected();
    error PausedExpected();
    error ZeroPauseDuration();
    error PauseUntilMustBeInFuture();

    function isPaused() public view returns (bool) {
        return block.timestamp < getResumeSinceTimestamp();
    }

    /// @notice The first second at which the contract works again, whether past or not.
    function getResumeSinceTimestamp() public view returns (uint256) {
        return StorageSlot.getUint256Slot(RESUME_SINCE_SLOT).value;
    }

    function _pauseFor(uint256 duration) internal {
        _checkResumed();
        if (duration == 0) revert ZeroPauseDuration();
        _pause(duration == PAUSE_INFINITELY ? PAUSE_INFINITELY : block.timestamp + duration);
    }

    function _pauseUntil(uint256 lastPausedSecond) internal {
        _checkResumed();
        if (lastPausedSecond < block.timestamp) revert PauseUntilMustBeInFuture();
        _pause(lastPausedSecond == PAUSE_INFINITELY ? PAUSE_INFINITELY : lastPausedSecond + 1);
    }

    function _resume() internal {
        if (!isPaused()) revert PausedExpected();
        StorageSlot.getUint256Slot(RESUME_SINCE_SLOT).value = block.timestamp;
        emit Resumed();
    }

    function _checkResumed() internal view {
        if (isPaused()) revert ResumedExpected();
    }

    function _pause(uint256 resumeSince) private {
        StorageSlot.getUint256Slot(RESUME_SINCE_SLOT).value = resumeSince;
        emit Paused(resumeSince == PAUSE_INFINITELY ? PAUSE_INFINITELY : resumeSince - block.timestamp);
    }
}
