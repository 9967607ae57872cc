import type { Hex } from "viem";
import { StakesimError } from "../../../common/StakesimError";
import type { DevNode } from "../../../devnet/DevNode";
import { loadText, storeText } from "../../../devnet/textAsCode";
import type { Network } from "../client/constants";
import type { Utxo } from "../client/pchain/outputs";
import type { PChainOwner } from "../client/warp/payloads";
import { P_CHAIN_STATE, VALIDATOR_FEE } from "./constants";

export interface L1Validator {
  validationID: Hex;
  nodeID: Hex;
  blsPublicKey: Hex;
  weight: bigint;
  minNonce: bigint;
  /** It is active while this is above zero. */
  balance: bigint;
  startTime: bigint;
  uptime: bigint;
  remainingBalanceOwner: PChainOwner;
  disableOwner: PChainOwner;
}

/** All that is not in a contract. */
export interface PChain {
  format: 1;
  network: Network;
  /** The L1's. The P-Chain's own is fixed. */
  quorumPercentage: number;
  /** Up to which fees and uptime are counted. */
  time: bigint;
  /** The height of the dev node at the start. */
  firstBlock: Hex;
  conversionID: Hex;
  validators: L1Validator[];
  utxos: Utxo[];
  transactions: Hex[];
  /** Registrations that have been used and have not expired. */
  issued: { validationID: Hex; expiry: bigint }[];
  /** Of the nodes that we run, by public key. */
  secretKeys: Record<Hex, Hex>;
  offline: Hex[];
}

/** A copy, as of the latest block's time. It is kept as code on the node, so snapshots restore it. */
export async function readPChain(node: DevNode): Promise<PChain> {
  const [text = "", head] = [await loadText(node, P_CHAIN_STATE), await node.block()];
  const chain = JSON.parse(text, (_, value: unknown) =>
    typeof value === "string" && /^\d+n$/.test(value) ? BigInt(value.slice(0, -1)) : value,
  ) as PChain;
  if (chain.format !== 1) throw new StakesimError("This node's P-Chain was written by a later stakesim");
  advance(chain, BigInt(head.timestamp));
  return chain;
}

export async function writePChain(node: DevNode, chain: PChain): Promise<void> {
  const text = JSON.stringify(chain, (_, value: unknown) => (typeof value === "bigint" ? `${value}n` : value));
  await storeText(node, P_CHAIN_STATE, text);
}

export function findValidator(chain: PChain, validationID: Hex): L1Validator | undefined {
  return chain.validators.find((validator) => validator.validationID === validationID);
}

export function isUp(chain: PChain, { balance, nodeID }: L1Validator): boolean {
  return balance > 0n && !chain.offline.includes(nodeID);
}

/** The keys that we have for these validators. */
export function secretKeysOf(chain: PChain, validators: readonly L1Validator[]): PChain["secretKeys"] {
  const wanted = new Set<string>(validators.map(({ blsPublicKey }) => blsPublicKey));
  return Object.fromEntries(Object.entries(chain.secretKeys).filter(([key]) => wanted.has(key)));
}

function advance(chain: PChain, time: bigint): void {
  const elapsed = time - chain.time;
  if (elapsed <= 0n) return;
  for (const validator of chain.validators) {
    const paidFor = validator.balance / VALIDATOR_FEE;
    if (isUp(chain, validator)) validator.uptime += elapsed < paidFor ? elapsed : paidFor;
    validator.balance = elapsed > paidFor ? 0n : validator.balance - elapsed * VALIDATOR_FEE;
  }
  chain.issued = chain.issued.filter(({ expiry }) => expiry > time);
  chain.time = time;
}
