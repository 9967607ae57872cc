// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {MinHeapLib} from "solady/src/utils/MinHeapLib.sol";
import {Settings} from "./ISeiControls.sol";
import {AddressSet} from "./lib/AddressSet.sol";
import {EntryList} from "./lib/EntryList.sol";
import {PairSet} from "./lib/PairSet.sol";

// Delegators and validators are keyed by their 20 account bytes, held as an `address`. For a key these differ from
// the EVM address. Amounts are usei; a Dec is scaled by 1e18.
//
// Saved states hold this layout, so a field may only take bits that were zero, or come last. A new slot is most of a
// call's gas, so a value that follows from its neighbour is not written, and shared slots are kept from being zero.

uint256 constant WEI_PER_USEI = 1e12;
uint256 constant USEI_PER_POWER = 1e6;

/// @dev The values are the chain's status codes.
enum Status {
    Absent,
    Unbonded,
    Unbonding,
    Bonded
}

/// @dev What an operator sets. Edits append a new one, so that history can point at the old.
struct Profile {
    bytes32 key;
    uint64 rate;
    uint64 maxRate;
    uint64 maxChange;
    uint64 updatedAt;
    uint256 minSelf;
    string moniker;
}

/// @dev Everything that a query shows of a validator, in two slots. Each delegation adds one to its history, where
/// `shares` is left at zero while a share is worth one usei.
struct Standing {
    Status status;
    bool jailed;
    uint32 profile;
    uint40 unbondingHeight;
    uint40 unbondingTime;
    uint40 since; // in history, the first height at which it holds
    uint88 tokens;
    uint256 shares;
}

struct SlashMark {
    uint256 index;
    uint256 fraction;
}

struct Validator {
    Standing standing;
    Standing[] history;
    // Rewards, all Decs.
    uint256 pending;
    uint256 index;
    uint256 commission;
    uint256 outstanding;
    SlashMark[] marks;
    AddressSet.Set unbonders;
    AddressSet.Set movers; // the delegators with open redelegations from here
    uint256 retired;
    uint128 accruedTo; // the level of {Accrual} up to which it has its rewards
    uint48 accruedHeight;
    // Zero until it is needed, in a state of format 1.
    uint24 number;
    // Its address after "seivaloper1". Zero in a state of format 1.
    bytes6 textEnd;
    bytes32 textStart;
}

struct Delegation {
    uint256 otherShares; // see {F1-sharesOf}
    uint256 startIndex;
    uint160 startStake; // a Dec of at most 88 bits of usei
    uint48 startHeight;
    uint32 startMark;
    bool hasSharesOfStake;
    bool hasCarried;
    uint256 carried; // the Dec that it was owed when it was imported
}

struct Delegator {
    address withdrawTo; // zero means the delegator
    mapping(address validator => Delegation) delegations;
    uint256[2] retiredSet;
    mapping(address validator => EntryList.List) unbondings;
    uint256[3] retiredPairs;
    mapping(address source => mapping(address destination => EntryList.List)) redelegations;
    mapping(address destination => uint256) redelegationsInto;
}

enum Maturity {
    Validator,
    Unbonding,
    Redelegation
}

struct Ticket {
    Maturity kind;
    address validator;
    address delegator;
    address destination;
}

/// @dev Its level is the sum of the yearly rate, a Dec, over every second so far.
struct Accrual {
    uint64 apr;
    uint48 since;
    uint128 levelThen;
    bool isSet;
}

struct SeiState {
    // The simulator writes these two directly, so that associating a sender needs no transaction. Keep them first.
    mapping(address evm => address account) accountOf;
    mapping(address account => address evm) evmOf;
    Settings settings;
    // Set while a control stands in for what the chain does before a block's transactions.
    bool beginningBlock;
    uint64 powerHeight;
    // Only in {firstState}: the state in use, and the last that an import has begun.
    uint32 generation;
    uint32 lastGeneration;
    uint256 bondedPower;
    uint256 powerAtBlockStart;
    uint248 unbondingTokens;
    bool isPrepared;
    AddressSet.Set operators; // all there have ever been
    mapping(address => Validator) validators;
    mapping(string text => address) operatorOf; // spares parsing
    Profile[] profiles;
    mapping(bytes32 key => bool) keyTaken;
    mapping(address => Delegator) delegators;
    // (delegator, validator). Its past members are also the way to a delegator's unbondings and redelegations.
    PairSet.Set delegations;
    // What a state of format 1 had queued. Nothing joins it.
    Ticket[] oldTickets;
    MinHeapLib.Heap oldQueue; // of (time << 64) | ticket
    MinHeapLib.Heap queue; // see {Queue}
    mapping(uint256 number => address) numbered;
    uint24 lastNumber;
    Accrual accrual;
    mapping(uint256 profile => string) descriptions; // of imported validators, whose `moniker` is empty
}

/// @dev An import builds a state of its own, far from the others, and puts it in use in one step.
function stateOf(uint256 generation) pure returns (SeiState storage s) {
    assembly ("memory-safe") {
        s.slot := shl(128, generation)
    }
}

function firstState() pure returns (SeiState storage) {
    return stateOf(0);
}

function currentState() view returns (SeiState storage) {
    return stateOf(firstState().generation);
}
