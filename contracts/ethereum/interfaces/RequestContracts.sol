// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

// These two take raw calldata with no selector, which a Solidity interface cannot express. Call either with no data
// to read its fee. Send exactly that: they keep any surplus.

// EIP-7002. Input: the validator's key (48 bytes), then an amount in gwei (8 bytes, big-endian; 0 for a full exit).
address constant WITHDRAWAL_REQUEST_CONTRACT = 0x00000961Ef480Eb55e80D19ad83579A64c007002;

// EIP-7251. Input: the source's key, then the target's (48 bytes each).
address constant CONSOLIDATION_REQUEST_CONTRACT = 0x0000BBdDc7CE488642fb579F8B00f3a590007251;
