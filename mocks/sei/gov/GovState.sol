// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {GovSettings, Proposal} from "../ISeiGovControls.sol";

// Voters and depositors are keyed by their EVM address, which is what the staking precompile's queries take.

/// @dev Indices into a vote's weights. Each is the chain's option less one.
uint256 constant YES = 0;
uint256 constant ABSTAIN = 1;
uint256 constant VETO = 3;

struct Round {
    address[] voters;
    mapping(address voter => uint64[4]) weights;
}

struct Record {
    Proposal proposal;
    // A tally deletes the votes by moving on to the next round.
    uint256 round;
    mapping(uint256 => Round) rounds;
    address[] depositors;
    mapping(address depositor => uint256 usei) deposits;
}

struct GovState {
    GovSettings configured; // all zeros for mainnet's, so that installing writes nothing
    uint64 lastId;
    uint64[] open;
    mapping(uint64 id => Record) records;
}
