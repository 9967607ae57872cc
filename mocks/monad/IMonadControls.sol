// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @title What the mock at 0x…1000 answers for the system sender, and for nobody else
interface IMonadControls {
    /// @notice The chain's own boundary call.
    function syscallSnapshot() external;

    /// @notice The chain's own epoch change. Skipping an epoch or its boundary leaves rewards wrong, as on the chain.
    function syscallOnEpochChange(uint64 next) external;

    /// @notice The chain's own block reward, for the validator whose secp256k1 key has the address `author`.
    function syscallReward(address author) external payable;

    /// @notice One block reward of `amount` for each entry of `ids`. The value must be their sum.
    function reward(uint64[] calldata ids, uint256 amount) external payable;

    /// @notice The boundary, unless it has passed, then the next epoch.
    function nextEpoch() external returns (uint64 epoch);

    /// @notice {reward}, then {nextEpoch}, in one block.
    function rewardThenNextEpoch(uint64[] calldata ids, uint256 amount) external payable returns (uint64 epoch);

    /// @notice Stakes the value for `auth`, with no signatures and with placeholder keys.
    function register(address auth, uint256 commission) external payable returns (uint64 id);
}
