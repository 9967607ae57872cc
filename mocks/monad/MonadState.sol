// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

// The chain's own storage, slot for slot, so that a fork needs no import. No key is hashed: it is a prefix byte, the
// fields, then zeros. Short values sit at the left of a slot. Solidity packs from the right, so the structs list the
// fields of a slot backwards, after its unused part.

address constant MONAD_SYSTEM_SENDER = 0x6f49a8F621353f12378d0046E7d7e4b9B249DC9e;

/// @dev Where Foundry's Monad mode has its cheat codes.
address constant MONAD_CHEATS = 0xc0FFeeCD43A10e1C2b0De63c6CDCFe5B7d0e0CEA;

uint256 constant DUST = 1e9;
uint256 constant SCALE = 1e36;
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
    // Unused on the chain. Here it is a part of `rewards` that had no gas for a new slot.
    uint128 squeezedRewards;
    uint64 nextDeltaEpoch;
    uint64 deltaEpoch;
    // The links. The next delegator runs on from one slot into the other.
    uint128 nextDelegatorHigh;
    uint64 previousId;
    uint64 nextId;
    uint64 unusedByLinks;
    uint160 previousDelegator;
    uint32 nextDelegatorLow;
}

struct Validator {
    uint256 stake;
    uint256 acc;
    uint256 commission;
    // The secp256k1 key's 33 bytes, then the BLS key's 48.
    bytes32[3] keys;
    uint32 unused;
    uint64 flags;
    address auth;
    uint256 pool;
}

/// @title The keys of the storage
library Keys {
    // Slot 0 stays empty. The layout of format 1 has its epoch there, and is known by that.
    uint256 internal constant EPOCH = 1;
    uint256 internal constant IN_DELAY = 2;
    uint256 internal constant LAST_ID = 3;
    uint256 internal constant PROPOSER = 4;

    /// @dev A set has its length at its key, and an id in each slot after that.
    uint256 internal constant EXECUTION_SET = 0x01 << 248;
    uint256 internal constant CONSENSUS_SET = 0x02 << 248;
    uint256 internal constant SNAPSHOT_SET = 0x03 << 248;

    // Offsets of the structs' fields, for what is written through {Slots}.
    uint256 internal constant ACC = 1;
    uint256 internal constant COMMISSION = 2;
    uint256 internal constant AUTH_AND_FLAGS = 6;
    uint256 internal constant POOL = 7;
    uint256 internal constant REWARDS = 2;

    // The rest is ours, under a prefix that the chain does not use.
    uint256 internal constant OURS = 0xf0 << 248;
    /// @dev All that a call with little gas must know of the clock, in one slot. See {Clock} and {Rota}.
    uint256 internal constant DIAL = OURS;
    /// @dev The blocks that were skipped, and in the low half the height up to which rewards are stored.
    uint256 internal constant HEIGHTS = OURS + 1;
    uint256 internal constant EPOCH_BLOCKS = OURS + 2;
    /// @dev The height of the next boundary or epoch change.
    uint256 internal constant NEXT_STEP = OURS + 3;
    /// @dev How many of those an unfinished catching up has passed.
    uint256 internal constant STEPS = OURS + 4;
    /// @dev The sum of the clock's stored rewards.
    uint256 internal constant MINTED = OURS + 5;
    uint256 internal constant STANDING_PROPOSER = OURS + 6;
    /// @dev The block whose reward set {PROPOSER}, which the chain clears as each block starts.
    uint256 internal constant PROPOSER_BLOCK = OURS + 7;
    uint256 internal constant SKIPS_SIGNATURES = OURS + 8;
    uint256 internal constant ROTA_PAGES = OURS + 16;

    /// @dev The stake, and after it the commission, that the consensus or snapshot set has frozen.
    function pair(uint256 set, uint64 id) internal pure returns (uint256) {
        return (set == CONSENSUS_SET ? 0x04 << 248 : 0x05 << 248) | (uint256(id) << 184);
    }

    function idOfAuthor(address author) internal pure returns (uint256) {
        return (0x06 << 248) | (uint256(uint160(author)) << 88);
    }

    function idOfBlsKey(bytes32 keyHash) internal pure returns (uint256) {
        return (0x07 << 248) | (uint256(uint160(uint256(keyHash))) << 88);
    }

    /// @dev The slot and the bit that say whether the id is in the execution set.
    function membership(uint64 id) internal pure returns (uint256 key, uint256 bit) {
        return ((0x08 << 248) | (uint256(id >> 8) << 184), 1 << (id & 0xff));
    }

    function validator(uint64 id) internal pure returns (uint256) {
        return (0x09 << 248) | (uint256(id) << 184);
    }

    function checkpoint(uint64 epoch, uint64 id) internal pure returns (uint256) {
        return (0x0a << 248) | (uint256(epoch) << 184) | (uint256(id) << 120);
    }

    function position(uint64 id, address who) internal pure returns (uint256) {
        return (0x0b << 248) | (uint256(id) << 184) | (uint256(uint160(who)) << 24);
    }

    function request(uint64 id, address who, uint8 withdrawId) internal pure returns (uint256) {
        return (0x0c << 248) | (uint256(id) << 184) | (uint256(uint160(who)) << 24) | (uint256(withdrawId) << 16);
    }

    /// @dev Ours too: a validator's share of the blocks.
    function turn(uint64 id) internal pure returns (uint256) {
        return (0xf1 << 248) | (uint256(id) << 184);
    }
}

function validatorAt(uint64 id) pure returns (Validator storage v) {
    uint256 key = Keys.validator(id);
    assembly ("memory-safe") {
        v.slot := key
    }
}

function positionAt(uint64 id, address who) pure returns (Position storage p) {
    uint256 key = Keys.position(id, who);
    assembly ("memory-safe") {
        p.slot := key
    }
}

function load(uint256 key) view returns (uint256 value) {
    assembly ("memory-safe") {
        value := sload(key)
    }
}

function store(uint256 key, uint256 value) {
    assembly ("memory-safe") {
        sstore(key, value)
    }
}

/// @dev An id, an epoch or a length.
function load64(uint256 key) view returns (uint64 value) {
    assembly ("memory-safe") {
        value := shr(192, sload(key))
    }
}

function store64(uint256 key, uint256 value) {
    store(key, value << 192);
}
