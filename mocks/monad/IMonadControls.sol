// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

uint256 constant REWARDS_PER_CALL = 50;

/// @title What the mock at 0x…1000 answers for the system sender, and for nobody else
interface IMonadControls {
    /// @notice What {plan} can work out. The argument is a block's number, nothing, or for the last two a count of blocks.
    enum Work {
        CatchUp,
        Boundary,
        SetEpochBlocks,
        Skip
    }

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
    /// While epochs follow the blocks, it only rewards.
    /// @return next Where to start the next call, or 0 when the epoch has changed.
    function rewardThenNextEpoch(uint256 amount, uint256 start) external payable returns (uint256 next);

    /// @notice Names the proposer of this block and of later ones, until it leaves the earning set. 0 names none.
    function setProposer(uint64 id) external;

    /// @notice Writes these two and does nothing else.
    function setEpoch(uint64 epoch, bool inDelayPeriod) external;

    function setAccumulator(uint64 id, uint256 value) external;

    /// @notice From now on `addValidator` checks no key or signature, and takes the auth address for the author.
    function skipSignatures() external;

    /// @return id Of the validator whose key has this address, or else the first whose auth address it is, or 0.
    function idOfAuthor(address author) external returns (uint64 id);

    /// @notice Stakes the value for `auth`, with no signatures and with placeholder keys.
    function register(address auth, uint256 commission) external payable returns (uint64 id);

    /// @notice As {register}, with this id. Lower ids that are free go to validators without stake, until they are named.
    function registerAs(uint64 id, address auth, uint256 commission) external payable returns (uint64);

    /// @notice From now on epochs and rewards follow the block number, or with 0 they do not.
    function setEpochBlocks(uint256 epochBlocks) external;

    /// @notice Emits the event of the last epoch change, which has none when the blocks bring it about.
    function announceEpoch() external;

    /// @return epoch The present one.
    /// @return inDelayPeriod Whether its boundary has passed.
    /// @return epochBlocks 0 unless epochs follow the block number.
    /// @return nextEpochBlock Where they do, the first block of the next epoch.
    function schedule()
        external
        returns (uint64 epoch, bool inDelayPeriod, uint256 epochBlocks, uint256 nextEpochBlock);

    /// @notice Works out what some work would write, and writes nothing. It is for a call, not for a transaction.
    /// @return isDone If false, plan again on top of these changes.
    /// @return changes For each slot: its key, its present value and its new one.
    function plan(Work work, uint256 argument) external returns (bool isDone, uint256[] memory changes);
}
