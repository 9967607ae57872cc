// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {MinHeapLib} from "solady/src/utils/MinHeapLib.sol";
import {Settings} from "./ISeiControls.sol";
import {AddressSet} from "./lib/AddressSet.sol";
import {PairSet} from "./lib/PairSet.sol";

// Delegators and validators are keyed by their 20 account bytes, held as an `address`. For a key these differ from
// the EVM address. Amounts are usei; a Dec is scaled by 1e18.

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

/// @dev Everything that a query shows of a validator, in two slots: each delegation adds one to its history.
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
    PairSet.Set redelegationsOut; // (delegator, destination)
}

struct Delegation {
    uint256 shares;
    uint256 startIndex;
    uint160 startStake; // a Dec of at most 88 bits of usei
    uint48 startHeight;
    uint48 startMark;
}

/// @dev `amount` is the balance of an unbonding, and the shares created by a redelegation.
struct Entry {
    uint64 height;
    uint64 completionTime;
    uint128 initialBalance;
    uint256 amount;
}

struct Delegator {
    address withdrawTo; // zero means the delegator
    mapping(address validator => Delegation) delegations;
    AddressSet.Set unbondingFrom;
    mapping(address validator => Entry[]) unbondings;
    PairSet.Set redelegated; // (source, destination)
    mapping(address source => mapping(address destination => Entry[])) redelegations;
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

struct SeiState {
    // The simulator writes these two directly, so that associating a sender needs no transaction. Keep them first.
    mapping(address evm => address account) accountOf;
    mapping(address account => address evm) evmOf;
    Settings settings;
    // Set while a control stands in for what the chain does before a block's transactions.
    bool beginningBlock;
    uint64 powerHeight;
    uint256 bondedPower;
    uint256 powerAtBlockStart;
    uint256 unbondingTokens;
    AddressSet.Set operators; // all there have ever been
    mapping(address => Validator) validators;
    mapping(string text => address) operatorOf; // spares parsing
    Profile[] profiles;
    mapping(bytes32 key => bool) keyTaken;
    mapping(address => Delegator) delegators;
    PairSet.Set delegations; // (delegator, validator)
    Ticket[] tickets;
    MinHeapLib.Heap queue; // of (time << 64) | ticket
}
