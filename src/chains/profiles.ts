import type { Limits } from "../devnet/types";

/** What makes a network one particular chain. */
export interface Profile extends Limits {
  chain: "monad" | "sei" | "ethereum";
  /** Defaults for that chain's options. */
  options: object;
}

const KIB = 1024;
const EIP_170 = { codeSize: 24 * KIB, initCodeSize: 48 * KIB };

const MONAD = {
  chain: "monad",
  name: "Monad",
  codeSize: 128 * KIB,
  initCodeSize: 256 * KIB,
  transactionGas: 30_000_000,
  blockGas: 150_000_000,
  // Contracts that keep some epochs of history do nothing in the first few.
  options: { startEpoch: 1000, epochBlocks: 50_000 },
} as const;
const SEI = {
  chain: "sei",
  name: "Sei",
  ...EIP_170,
  transactionGas: 12_500_000,
  blockGas: 12_500_000,
  options: {},
} as const;
const ETHEREUM = {
  chain: "ethereum",
  name: "Ethereum",
  ...EIP_170,
  transactionGas: 2 ** 24,
  blockGas: 60_000_000,
} as const;

export const PROFILES = {
  monad: { ...MONAD, chainId: 143 },
  monadTestnet: { ...MONAD, chainId: 10_143 },
  sei: { ...SEI, chainId: 1329 },
  seiTestnet: { ...SEI, chainId: 1328 },
  mainnet: { ...ETHEREUM, chainId: 1, options: { network: "mainnet" } },
  hoodi: { ...ETHEREUM, chainId: 560_048, options: { network: "hoodi" } },
} satisfies Record<string, Profile>;

/** This names a real network that the local one can stand in for. */
export type ProfileName = keyof typeof PROFILES;

export const PROFILE_NAMES = Object.keys(PROFILES) as ProfileName[];

export function profileOf({ profile }: { profile?: ProfileName }): Profile | undefined {
  return profile && PROFILES[profile];
}
