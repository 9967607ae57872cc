// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LinkedList} from "./LinkedList.sol";

address constant MONAD_SYSTEM_SENDER = 0x6f49a8F621353f12378d0046E7d7e4b9B249DC9e;

/// @dev Where Foundry's Monad mode has its cheat codes.
address constant MONAD_CHEATS = 0xc0FFeeCD43A10e1C2b0De63c6CDCFe5B7d0e0CEA;

uint256 constant DUST = 1e9;
uint256 constant MAX_COMMISSION = 1e18;
uint256 constant MIN_AUTH_STAKE = 100_000 ether;
uint256 constant ACTIVE_STAKE = 10_000_000 ether;

uint64 constant FLAG_STAKE_TOO_LOW = 1;
uint64 constant FLAG_WITHDRAWN = 2;

/// @dev An epoch of 0 marks an empty slot of pending stake.
struct Position {
    uint256 stake;
    uint256 acc;
    uint256 rewards;
    uint256 deltaStake;
    uint256 nextDeltaStake;
    uint64 deltaEpoch;
    uint64 nextDeltaEpoch;
}

struct Request {
    uint192 amount;
    uint64 epoch;
    uint256 acc;
}

/// @dev The accumulator at the start of an epoch, kept while `count` positions and requests need it.
struct Checkpoint {
    uint256 acc;
    uint256 count;
}

struct Validator {
    address auth;
    uint64 flags;
    bool inExecutionSet;
    uint192 stake;
    uint64 commission;
    uint256 acc;
    uint256 pool;
    bytes secpKey;
    bytes blsKey;
    LinkedList.List delegators;
    mapping(address => Position) positions;
    mapping(address => mapping(uint8 => Request)) requests;
    mapping(uint64 epoch => Checkpoint) checkpoints;
}

struct Frozen {
    uint192 stake;
    uint64 commission;
}

struct ValidatorSet {
    uint64[] ids;
    mapping(uint64 => Frozen) frozen;
}

struct MonadState {
    uint64 epoch;
    bool inDelay;
    uint64 lastId;
    // The consensus set is `sets[generation]` and the snapshot set the one before, so a boundary copies nothing.
    uint64 generation;
    uint64 proposer;
    uint64 proposerBlock;
    // Of every block that has had no reward.
    uint64 standingProposer;
    // As Foundry's Monad mode does, for tests that were written for it.
    bool skipsSignatures;
    uint64[] executionSet;
    mapping(uint64 => ValidatorSet) sets;
    mapping(uint64 => Validator) validators;
    mapping(address => LinkedList.List) delegations;
    mapping(address author => uint64) idOfAuthor;
    mapping(bytes32 keyHash => bool) blsKeyTaken;
}

using {effectiveEpoch, consensusSet, snapshotSet, earningSet} for MonadState global;

/// @dev The epoch in which a change made now takes effect.
function effectiveEpoch(MonadState storage s) view returns (uint64) {
    return s.epoch + (s.inDelay ? 2 : 1);
}

function consensusSet(MonadState storage s) view returns (ValidatorSet storage) {
    return s.sets[s.generation];
}

function snapshotSet(MonadState storage s) view returns (ValidatorSet storage) {
    // Before the first boundary this wraps to a set that is never written.
    unchecked {
        return s.sets[s.generation - 1];
    }
}

/// @dev In the delay period the consensus set already describes the next epoch.
function earningSet(MonadState storage s) view returns (ValidatorSet storage) {
    return s.inDelay ? snapshotSet(s) : consensusSet(s);
}
