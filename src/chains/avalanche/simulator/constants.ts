import type { Hex } from "viem";
import { getAddress, sha256, stringToHex } from "viem/utils";

// The first two are in mocks/avalanche/Common.sol too, and the inbox is in WarpMessengerMock.sol.
export const VALIDATOR_MANAGER = getAddress("0x0000000000000000000000000000000057ae5110");
export const STAKING_MANAGER = getAddress("0x0000000000000000000000000000000057ae5111");
export const STAKING_VAULT = getAddress("0x0000000000000000000000000000000057ae5112");
export const REWARD_VAULT = getAddress("0x0000000000000000000000000000000057ae5113");
export const INBOX = "0x0000000000000000000000000000000057ae5114";
export const P_CHAIN_STATE = "0x0000000000000000000000000000000057ae5115";

/** The same on every run, and no secret. */
export function madeUp(label: string): Hex {
  return sha256(stringToHex(`stakesim avalanche ${label}`));
}

export const SUBNET_ID = madeUp("subnet");
/** The dev node is the L1's one chain. */
export const BLOCKCHAIN_ID = madeUp("chain");
export const FUNDED_KEY = madeUp("P-Chain key");

export const NAVAX_PER_AVAX = 10n ** 9n;
/** What an active validator pays each second, in nAVAX. */
export const VALIDATOR_FEE = 512n;

/** Fuji's. */
export const FEE_CONFIG = {
  weights: [1, 1000, 1000, 4],
  maxCapacity: 1_000_000,
  maxPerSecond: 100_000,
  targetPerSecond: 50_000,
  minPrice: 1,
  excessConversionConstant: 2_164_043,
} as const;

// The driver's own JSON-RPC methods.
export const HTTP_METHOD = "stakesim_avalancheHttp";
export const EDIT_METHOD = "stakesim_avalancheEdit";
