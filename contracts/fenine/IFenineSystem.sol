// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

/// @title Fenine's staking contract, at 0x0000000000000000000000000000000000001000
/// @dev Validator status: 0 NOT_EXIST, 1 CREATED, 2 STAKED, 3 VALIDATED, 4 UNSTAKED.
/// Delegator status: 0 NOT_EXIST, 1 ACTIVE, 2 UNSTAKING. Rates are basis points; waits are blocks.
interface IFenineSystem {
    event ValidatorRegistered(address indexed va, string moniker, uint256 timestamp);
    event ValidatorStaked(address indexed va, uint256 amount, uint256 totalStake, uint256 timestamp);
    event ValidatorActivated(address indexed va, uint256 indexed epochNumber);
    event ValidatorUnstaked(address indexed va, uint256 amount, uint256 unlockBlock);
    event ValidatorWithdrawn(address indexed va, uint256 amount);
    event ValidatorRewardClaimed(address indexed va, uint256 gross, uint256 net, uint256 tax);
    event MetadataUpdated(address indexed va);
    event CommissionUpdated(address indexed va, uint256 oldRate, uint256 newRate);
    event DelegatorStaked(
        address indexed dc,
        address indexed va,
        uint256 amount,
        uint256 totalStake,
        uint256 timestamp
    );
    event DelegatorUnstaked(address indexed dc, address indexed va, uint256 unlockBlock);
    event DelegatorWithdrawn(address indexed dc, address indexed va, uint256 amount);
    event DelegatorRewardClaimed(address indexed dc, address indexed va, uint256 gross, uint256 net, uint256 tax);
    event ProximityRewardsApplied(address indexed claimer, address indexed va, uint256 totalDistributed);
    event ProximityRewardAllocated(address indexed recipient, uint256 amount, uint8 level);
    event RewardDistributed(
        uint256 epochReward,
        uint256 validatorCount,
        uint256 indexed epochNumber,
        uint256 timestamp
    );
    event ValidatorSetUpdated(address[] validators, uint256 indexed epochNumber);
    event EpochProcessed(uint256 indexed blockNumber, address indexed caller, uint256 reward, bool success);

    /// @notice Needs a moniker of 1 to 128 characters and a rate of 500 to 1000.
    function registerValidator(
        address rewardAddress,
        string calldata moniker,
        string calldata phoneNumber,
        string calldata details,
        uint256 commissionRate
    ) external returns (bool);

    /// @notice Needs 10,000 FEN. The validator is a candidate until the next epoch.
    function stakeValidator() external payable returns (bool);

    function addValidatorStake() external payable returns (bool);

    /// @notice Leaves the set at once and locks the stake for 50,000 blocks.
    function unstakeValidator() external returns (bool);

    function withdrawValidatorStake() external returns (bool);

    function claimValidatorReward() external returns (bool);

    function updateValidatorMetadata(
        string calldata moniker,
        string calldata phoneNumber,
        string calldata details
    ) external returns (bool);

    /// @notice Only while STAKED: the rate is fixed once the validator is active.
    function updateCommissionRate(uint256 commissionRate) external returns (bool);

    /// @notice Needs an active validator, 1,000 FEN, and admission in the passport.
    function stakeToValidator(address va) external payable returns (bool);

    function addDelegatorStake(address va) external payable returns (bool);

    /// @notice Unstakes everything and locks it for 25,000 blocks.
    function unstakeDelegator(address va) external returns (bool);

    function withdrawDelegatorStake(address va) external returns (bool);

    /// @notice Pays what is left after the proximity split and the tax.
    function claimDelegatorReward(address va) external returns (bool);

    function setProximityConfig(uint16 total, uint16[8] calldata levels) external;

    function pause() external;

    function unpause() external;

    /// @notice Takes effect after seven days.
    function changeAdmin(address newAdmin) external;

    function getActiveValidators() external view returns (address[] memory);

    function getValidatorInfo(
        address va
    )
        external
        view
        returns (
            uint8 status,
            uint256 selfStake,
            uint256 totalStake,
            uint256 commissionRate,
            uint256 claimableReward,
            uint256 stakerCount
        );

    function getDelegatorInfo(
        address dc,
        address va
    )
        external
        view
        returns (uint8 status, uint256 stakeAmount, uint256 pendingRewards, uint256 joinedAt, uint256 stakerIndex);

    function getValidatorStakers(address va) external view returns (address[] memory);

    function getEstimatedDelegatorReward(
        address dc,
        address va
    ) external view returns (uint256 pending, uint256 afterProximity, uint256 afterTax);

    function getProximityConfig() external view returns (uint16 totalBps, uint8 depth, uint16[8] memory rewardBps);

    function getCurrentEpoch() external view returns (uint256);

    function getNextEpochReward() external view returns (uint256);

    function totalNetworkStake() external view returns (uint256);
}
