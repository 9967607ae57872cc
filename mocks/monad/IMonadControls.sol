// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

uint256 constant REWARDS_PER_CALL = 50;

/// @title What the mock at 0x…1000 answers for the system sender, and for nobody else
interface IMonadControls {
    /// @notice The chain's own boundary call.
    function syscallSnapshot() external;

    /// @notice The chain's own epoch change. Skipping an epoch or its boundary leaves rewards wrong, as on the chain.
    function syscallOnEpochChange(uint64 next) external;

    /// @notice The chain's own block reward, for the validator whose secp256k1 key has the address `author`.
    function syscallReward(address author) external payable;

    /// @notice The value as one block reward.
    function reward(uint64 id) external payable;

    /// @notice The boundary, unless it has passed, then the next epoch.
    function nextEpoch() external returns (uint64 epoch);

    /// @notice One block reward of `amount` for each earning validator, then {nextEpoch}.
    /// @dev To fit the gas cap it rewards 50 at a time. Send enough for 50: what is left over is never minted.
    /// @return next Where to start the next call, or 0 when the epoch has changed.
    function rewardThenNextEpoch(uint256 amount, uint256 start) external payable returns (uint256 next);

    /// @notice Stakes the value for `auth`, with no signatures and with placeholder keys.
    function register(address auth, uint256 commission) external payable returns (uint64 id);
}
