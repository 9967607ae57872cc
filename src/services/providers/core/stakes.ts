import type { Address, Hex } from "viem";
import { bls } from "../../../chains/ethereum/beacon/bls/backend";
import { forkData } from "../../../chains/ethereum/beacon/signatures";
import { memberAt } from "../../../chains/ethereum/beacon/state";
import type { Member } from "../../../chains/ethereum/beacon/types";
import { HttpError } from "../../../common/http/HttpError";
import { signDeposit } from "../../../chains/ethereum/client/deposits/generateDeposits";
import { type Deposit, GWEI_PER_ETH } from "../../../chains/ethereum/client/deposits/types";
import type { Context } from "./Sandbox";
import { Table } from "./Store";

/** A validator as its provider knows it. */
export interface Stake {
  pubkey: Hex;
  withdrawalCredentials: Hex;
  /** Names its key in the seed. One that is only monitored has none. */
  keyLabel?: string;
  /** Of the request that made it. */
  orderId: string;
  createdAt: number;
  region?: "US" | "EU" | "KR";
  /** May ask for its exit, besides the withdrawal address. */
  controller?: Address;
  exit?: { requestId: string; at: number };
}

export type Order = Pick<Stake, "withdrawalCredentials" | "region" | "controller"> & {
  amountsGwei: bigint[];
  feeRecipient?: Address;
};

export const STANDARD_GWEI = 32n * GWEI_PER_ETH;

const MAX_STAKES = 100_000;
const STAKES = new Table<Stake>();
/** The keys that the sandbox holds, for all clients. */
const HELD = new Table<true>();

export function standard(count: number): bigint[] {
  return Array<bigint>(count).fill(STANDARD_GWEI);
}

export function provision(
  context: Context,
  { amountsGwei, feeRecipient, ...terms }: Order,
): { orderId: string; deposits: Deposit[] } {
  const { sandbox, chain, now } = context;
  if (sandbox.store.rows(HELD, "").size + amountsGwei.length > MAX_STAKES)
    throw new HttpError(400, "The sandbox holds up to 100,000 keys");
  const [orderId, { forkVersion }] = [sandbox.seed.uuid(), forkData(chain.config, "genesis")];
  const deposits = amountsGwei.map((amountGwei) => {
    for (;;) {
      const keyLabel = sandbox.seed.next("validator");
      const deposit = signDeposit(
        secretKeyOf(context, keyLabel),
        { withdrawalCredentials: terms.withdrawalCredentials, amountGwei },
        forkVersion,
      );
      const { pubkey } = deposit;
      // An earlier sandbox with the same seed may have handed it out.
      if (chain.head.operators.has(pubkey)) continue;
      sandbox.store.set(HELD, "", pubkey, true);
      save(context, { ...terms, pubkey, keyLabel, orderId, createdAt: now });
      context.operations.push({ kind: "operate", pubkey, operator: { feeRecipient } });
      return deposit;
    }
  });
  return { orderId, deposits };
}

export function save({ sandbox, client }: Context, stake: Stake): void {
  sandbox.store.set(STAKES, client.apiKey, stake.pubkey, stake);
}

export function stakesOf({ sandbox, client }: Context): ReadonlyMap<string, Stake> {
  return sandbox.store.rows(STAKES, client.apiKey);
}

export function isHeld({ sandbox }: Context, pubkey: Hex): boolean {
  return sandbox.store.rows(HELD, "").has(pubkey);
}

/** By key or by index. Another client's is not told apart from one that does not exist. */
export function ownStake(context: Context, id: Hex | number, status = 400): Stake {
  const pubkey = typeof id === "number" ? memberAt(context.chain.head, id)?.pubkey : id;
  const stake = stakesOf(context).get(pubkey ?? "");
  if (stake === undefined) throw new HttpError(status, `Validator ${id} was not found`);
  return stake;
}

export function memberOf({ chain }: Context, { pubkey }: Stake): Member {
  const member = chain.head.byPubkey.get(pubkey);
  if (member === undefined) throw new HttpError(400, `Validator ${pubkey} is not on the beacon chain yet`);
  return member;
}

/** Refuses a validator that is only monitored. */
export function keyLabelOf({ keyLabel, pubkey }: Stake): string {
  if (keyLabel === undefined)
    throw new HttpError(400, `Validator ${pubkey} is only monitored: its key is not held here`);
  return keyLabel;
}

export function secretKeyOf({ sandbox }: Context, keyLabel: string): Uint8Array {
  return bls.deriveKey(sandbox.seed.bytes(keyLabel), []);
}

export function checkNetwork({ chain }: Context, network: string): void {
  const { network: simulated } = chain.config;
  if (network !== simulated) throw new HttpError(400, `This sandbox simulates ${simulated}, not ${network}`);
}
