export { DEPOSIT_CONTRACT_ADDRESS } from "../beacon/networks";

/** This is the address of EIP-7002's contract, which takes requests for exits and partial withdrawals. */
export const WITHDRAWAL_REQUEST_ADDRESS = "0x00000961Ef480Eb55e80D19ad83579A64c007002";
/** This is the address of EIP-7251's contract, which takes requests for consolidations. */
export const CONSOLIDATION_REQUEST_ADDRESS = "0x0000BBdDc7CE488642fb579F8B00f3a590007251";
/** This is the mainnet address of Lido's locator, which lists Lido's other contracts. */
export const LIDO_LOCATOR_ADDRESS = "0xC1d0b3DE6792Bf6b4b37EccdcC24e45978Cfd2Eb";
/** This is the mainnet address of Lido's staking router. */
export const LIDO_STAKING_ROUTER_ADDRESS = "0xFdDf38947aFB03C621C71b06C9C70bce73f12999";
/** This is the mainnet address of Lido's exit bus, whose events ask operators to exit validators. */
export const LIDO_EXIT_BUS_ADDRESS = "0x0De4Ea0184c2ad0BacA7183356Aea5B8d5Bf5c6e";
/** On mainnet. */
export const LIDO_EXIT_BUS_CONSENSUS_ADDRESS = "0x7FaDB6358950c5fAA66Cb5EB8eE5147De3df355a";

/** Lido's on mainnet, 1,800 exits a day, in the order of the gateway's constructor. */
export const GATEWAY_LIMIT = { maxExitRequestsLimit: 11_200, exitsPerFrame: 1, frameDurationInSec: 48 };
