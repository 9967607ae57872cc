// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

uint256 constant BLOCK_EPOCH = 200;
uint256 constant BPS = 10_000;

/// @dev The values of both enums are the chain's status codes.
enum ValidatorStatus {
    NotExist,
    Created,
    Staked,
    Validated,
    Unstaked
}

enum DelegatorStatus {
    NotExist,
    Active,
    Unstaking
}

struct Delegation {
    DelegatorStatus status;
    uint64 joinedAt;
    uint64 unlockBlock;
    uint64 index; // in the validator's stakers
    uint256 stake;
    uint256 acc;
    uint256 rewards;
}

/// @dev `totalStake` leaves out stake that is waiting for its lock to end.
struct Validator {
    ValidatorStatus status;
    uint16 commission;
    uint64 unlockBlock;
    address rewardAddress;
    uint256 selfStake;
    uint256 totalStake;
    uint256 acc;
    uint256 claimable;
    address[] stakers;
    mapping(address => Delegation) delegations;
}

struct FenineState {
    // The simulator writes these two directly. Keep them first.
    uint256 epochReward;
    address admin;
    address nextAdmin;
    uint64 nextAdminFrom;
    bool paused;
    bool hasOwnLevels;
    uint16[8] levels;
    uint256 totalStake;
    address[] candidates;
    address[] active;
    mapping(address => Validator) validators;
    // And these two, which are slots 8 and 9. Zero blocks stands for the chain's 200.
    uint256 epochBlocks;
    uint256 processedEpoch;
}
