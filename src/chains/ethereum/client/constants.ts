export { DEPOSIT_CONTRACT_ADDRESS } from "../beacon/networks";

/** EIP-7002. */
export const WITHDRAWAL_REQUEST_ADDRESS = "0x00000961Ef480Eb55e80D19ad83579A64c007002";
/** EIP-7251. */
export const CONSOLIDATION_REQUEST_ADDRESS = "0x0000BBdDc7CE488642fb579F8B00f3a590007251";
/** On mainnet. */
export const LIDO_LOCATOR_ADDRESS = "0xC1d0b3DE6792Bf6b4b37EccdcC24e45978Cfd2Eb";
/** On mainnet. */
export const LIDO_STAKING_ROUTER_ADDRESS = "0xFdDf38947aFB03C621C71b06C9C70bce73f12999";
/** On mainnet. */
export const LIDO_EXIT_BUS_ADDRESS = "0x0De4Ea0184c2ad0BacA7183356Aea5B8d5Bf5c6e";
/** On mainnet. */
export const LIDO_EXIT_BUS_CONSENSUS_ADDRESS = "0x7FaDB6358950c5fAA66Cb5EB8eE5147De3df355a";

/** Lido's on mainnet, 1,800 exits a day, in the order of the gateway's constructor. */
export const GATEWAY_LIMIT = { maxExitRequestsLimit: 11_200, exitsPerFrame: 1, frameDurationInSec: 48 };
