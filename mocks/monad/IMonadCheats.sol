// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

/// @title The cheat codes of Foundry's Monad mode, which monad-std wraps. None changes the block number.
interface IMonadCheats {
    /// @notice How Forge's own cheat codes fail.
    error CheatcodeError(string message);

    function setEpoch(uint64 epoch, bool inDelayPeriod) external;
    function setProposer(uint64 id) external;
    function setAccumulator(uint64 id, uint256 value) external;
    function blockReward(address author, uint256 reward) external;
    function epochSnapshot() external;
    function epochChange(uint64 next) external;
    function epochBoundary(uint64 next) external;
}
