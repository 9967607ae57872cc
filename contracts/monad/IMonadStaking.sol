// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

IMonadStaking constant MONAD_STAKING = IMonadStaking(0x0000000000000000000000000000000000001000);

/// @title Monad's staking precompile
/// @dev Nothing here is `view`, not even the getters: the precompile refuses STATICCALL and DELEGATECALL.
/// A failure returns bare text, not `Error(string)`, and uses up all the gas passed to the call.
/// Pay-outs are balance credits that run no code. Amounts are wei; a commission of 1e18 is 100%.
interface IMonadStaking {
    event ValidatorCreated(uint64 indexed validatorId, address indexed authAddress, uint256 commission);
    event ValidatorStatusChanged(uint64 indexed validatorId, uint64 flags);
    event Delegate(uint64 indexed validatorId, address indexed delegator, uint256 amount, uint64 activationEpoch);
    event Undelegate(
        uint64 indexed validatorId,
        address indexed delegator,
        uint8 withdrawId,
        uint256 amount,
        uint64 activationEpoch
    );
    event Withdraw(
        uint64 indexed validatorId,
        address indexed delegator,
        uint8 withdrawId,
        uint256 amount,
        uint64 withdrawEpoch
    );
    event ClaimRewards(uint64 indexed validatorId, address indexed delegator, uint256 amount, uint64 epoch);
    event CommissionChanged(uint64 indexed validatorId, uint256 oldCommission, uint256 newCommission);
    event ValidatorRewarded(uint64 indexed validatorId, address indexed from, uint256 amount, uint64 epoch);
    event EpochChanged(uint64 oldEpoch, uint64 newEpoch);

    /// @param payload Packed: secp256k1 key (33 bytes), BLS key (48), auth address (20), stake (32), commission (32).
    function addValidator(
        bytes calldata payload,
        bytes calldata signedSecpMessage,
        bytes calldata signedBlsMessage
    ) external payable returns (uint64 validatorId);

    /// @notice The value, at least 1 gwei, starts to earn in the next epoch; in the delay period, the one after.
    function delegate(uint64 validatorId) external payable returns (bool success);

    /// @notice Only active stake can leave. A rest under 1 gwei leaves with it.
    function undelegate(uint64 validatorId, uint256 amount, uint8 withdrawId) external returns (bool success);

    /// @notice Works from the epoch after the request's `withdrawEpoch`, and adds what the stake earned while leaving.
    function withdraw(uint64 validatorId, uint8 withdrawId) external returns (bool success);

    /// @notice Fails when the rewards are above zero but under 1 gwei.
    function compound(uint64 validatorId) external returns (bool success);

    function claimRewards(uint64 validatorId) external returns (bool success);

    function changeCommission(uint64 validatorId, uint256 commission) external returns (bool success);

    /// @notice Shares the value among the validator's stake, with no commission.
    function externalReward(uint64 validatorId) external payable returns (bool success);

    function getEpoch() external returns (uint64 epoch, bool inEpochDelayPeriod);

    function getProposerValId() external returns (uint64 validatorId);

    /// @notice Zeros for an unknown id: test `authAddress`.
    /// @dev Twelve results are too many for solc's legacy pipeline: compile a caller with `viaIR`, or make a low-level
    /// call and decode only the leading fields.
    function getValidator(
        uint64 validatorId
    )
        external
        returns (
            address authAddress,
            uint64 flags,
            uint256 stake,
            uint256 accRewardPerToken,
            uint256 commission,
            uint256 unclaimedRewards,
            uint256 consensusStake,
            uint256 consensusCommission,
            uint256 snapshotStake,
            uint256 snapshotCommission,
            bytes memory secpPubkey,
            bytes memory blsPubkey
        );

    /// @notice Settles the position first, and so writes state when it runs in a transaction.
    function getDelegator(
        uint64 validatorId,
        address delegator
    )
        external
        returns (
            uint256 stake,
            uint256 accRewardPerToken,
            uint256 unclaimedRewards,
            uint256 deltaStake,
            uint256 nextDeltaStake,
            uint64 deltaEpoch,
            uint64 nextDeltaEpoch
        );

    function getWithdrawalRequest(
        uint64 validatorId,
        address delegator,
        uint8 withdrawId
    ) external returns (uint256 withdrawalAmount, uint256 accRewardPerToken, uint64 withdrawEpoch);

    /// @notice The three sets come 100 ids to a page.
    function getConsensusValidatorSet(
        uint32 startIndex
    ) external returns (bool isDone, uint32 nextIndex, uint64[] memory valIds);

    function getSnapshotValidatorSet(
        uint32 startIndex
    ) external returns (bool isDone, uint32 nextIndex, uint64[] memory valIds);

    function getExecutionValidatorSet(
        uint32 startIndex
    ) external returns (bool isDone, uint32 nextIndex, uint64[] memory valIds);

    /// @notice The two lists come newest first, 50 to a page. Start at zero.
    function getDelegations(
        address delegator,
        uint64 startValId
    ) external returns (bool isDone, uint64 nextValId, uint64[] memory valIds);

    function getDelegators(
        uint64 validatorId,
        address startDelegator
    ) external returns (bool isDone, address nextDelegator, address[] memory delegators);
}
