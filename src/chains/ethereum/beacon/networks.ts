import type { Address, Hex } from "viem";
import { show, StakesimError } from "../../../common/StakesimError";

/** This is the address of the deposit contract on mainnet and Hoodi. */
export const DEPOSIT_CONTRACT_ADDRESS = "0x00000000219ab540356cBB839Cbe05303d7705Fa";

export interface Network {
  name: string;
  /** The genesis fork version: the only thing that ties a deposit's signature to a network. */
  forkVersion: Hex;
  chainId?: number;
  depositContract?: Address;
  /** No deposit is older. */
  depositContractBlock?: bigint;
  /** Staked in place of ether. What a deposit calls 32 ETH is one of these. */
  token?: string;
}

export const NETWORKS: readonly Network[] = [
  {
    name: "mainnet",
    forkVersion: "0x00000000",
    chainId: 1,
    depositContract: DEPOSIT_CONTRACT_ADDRESS,
    depositContractBlock: 11_052_984n,
  },
  { name: "hoodi", forkVersion: "0x10000910", chainId: 560_048, depositContract: DEPOSIT_CONTRACT_ADDRESS },
  {
    name: "sepolia",
    forkVersion: "0x90000069",
    chainId: 11_155_111,
    depositContract: "0x7f02C3E3c98b133055B8B348B2Ac625669Ed295D",
  },
  {
    name: "holesky",
    forkVersion: "0x01017000",
    chainId: 17_000,
    depositContract: "0x4242424242424242424242424242424242424242",
  },
  { name: "goerli", forkVersion: "0x00001020", chainId: 5 },
  { name: "pyrmont", forkVersion: "0x00002009" },
  { name: "ropsten", forkVersion: "0x80000069", chainId: 3 },
  {
    name: "gnosis",
    forkVersion: "0x00000064",
    chainId: 100,
    depositContract: "0x0B98057eA310F4d31F2a452B414647007d1645d9",
    token: "GNO",
  },
  {
    name: "chiado",
    forkVersion: "0x0000006f",
    chainId: 10_200,
    depositContract: "0xb97036A26259B7147018913bD58a774cf91acf25",
    token: "GNO",
  },
  { name: "ephemery", forkVersion: "0x1000101b" },
];

export function findNetwork(name: string): Network | undefined {
  const wanted = name.trim().toLowerCase();
  return NETWORKS.find((network) => network.name === (wanted === "prater" ? "goerli" : wanted));
}

export function networkOfFork(forkVersion: Hex | undefined): Network | undefined {
  return NETWORKS.find((network) => network.forkVersion === forkVersion);
}

export function networkOfChain(chainId: number): Network | undefined {
  return NETWORKS.find((network) => network.chainId === chainId);
}

export function describeFork(forkVersion: Hex): string {
  const name = networkOfFork(forkVersion)?.name;
  return name === undefined ? `fork version ${forkVersion}` : `${name} (fork version ${forkVersion})`;
}

export interface NetworkParameters {
  /** Such as "mainnet" or "hoodi". */
  network?: string;
  /** For a network that has no name here: 4 bytes of hex. */
  forkVersion?: string;
}

export function forkVersionOf({ network, forkVersion }: NetworkParameters): Hex | undefined {
  if (network !== undefined && forkVersion !== undefined)
    throw new StakesimError("Give a network or a fork version, not both");
  if (network !== undefined) {
    const found = findNetwork(network);
    if (found) return found.forkVersion;
    throw new StakesimError(`Unknown network ${show(network)}`, {
      details: `Known: ${NETWORKS.map(({ name }) => name).join(", ")}`,
    });
  }
  if (forkVersion === undefined) return undefined;
  const digits = /^(?:0x)?([0-9a-f]{8})$/i.exec(forkVersion)?.[1];
  if (digits === undefined) throw new StakesimError(`A fork version is 4 bytes of hex, not ${show(forkVersion)}`);
  return `0x${digits.toLowerCase()}`;
}
