import { secp256k1 } from "@noble/curves/secp256k1";
import { z } from "zod";
import { bls } from "../../../../chains/ethereum/beacon/bls/backend";
import {
  addressOfKey,
  DASH_NETWORKS,
  type DashAddress,
  type DashNetwork,
  formatAddress,
  packProRegTx,
  type ProRegTx,
  signMessageOf,
} from "../../../../chains/dash";
import type { Collateral } from "../../../../chains/dash/simulator";
import type { Caller } from "../../core/Sandbox";
import { text, whole } from "../../core/schemas";
import type { Seed } from "../../core/Seed";
import { Table } from "../../core/Store";
import { stakedTime } from "../stakedTime";

const status = z.enum(["CREATED", "WaitingForSigning", "WaitingToSubmit", "Ready"]);

export interface Masternode {
  id: number;
  address: string;
  collateral: Collateral;
  created: number;
  status: z.output<typeof status>;
  /** How many have shown this status. */
  polls: number;
  transaction: ProRegTx;
  /** In base64. */
  signature?: string;
}

const MASTERNODES = new Table<Masternode>();
const OPERATOR_REWARD_BIPS = 1000;
/** What is left of 10 DASH after the fee. */
const CHANGE = 10n ** 9n - 500n;
const FIRST_INTERNAL_PORT = 30_000;

export const delegation = z.object({
  id: whole,
  address: text,
  chain: z.literal("DASH"),
  attributes: z.object({
    payoutAddress: text,
    collateralHash: text,
    collateralIndex: whole,
    ...z
      .object({
        ipAndPort: text,
        signMessage: text,
        internalPort: whole,
        ownerKeyAddr: text,
        registerTxId: text,
        operatorPubKey: text,
        signedTx: text,
      })
      .partial().shape,
  }),
  amount: z.null().optional(),
  created: text,
  status,
});

export function masternodesOf({ sandbox, client }: Caller): Masternode[] {
  return [...sandbox.store.rows(MASTERNODES, client.apiKey).values()];
}

export function save({ sandbox, client }: Caller, masternode: Masternode): Masternode {
  sandbox.store.set(MASTERNODES, client.apiKey, String(masternode.id), masternode);
  return masternode;
}

/** With the provider's own keys and input, which are made up. */
export function draft(
  seed: Seed,
  id: number,
  network: DashNetwork,
  collateral: Collateral,
  payout: DashAddress,
): ProRegTx {
  const secret = (use: string): Buffer => seed.bytes(`masternode ${id} ${use}`);
  const addressFor = (use: string): DashAddress => addressOfKey(secp256k1.getPublicKey(secret(use)));
  return {
    input: { hash: secret("input").toString("hex"), index: 0 },
    change: { address: addressFor("change"), duffs: CHANGE },
    collateral: { hash: collateral.collateralHash, index: collateral.collateralIndex },
    // In 198.18.0.0/15, which is kept for tests.
    ipv4: [198, 18 + ((id >> 16) & 1), (id >> 8) & 0xff, id & 0xff],
    port: DASH_NETWORKS[network].port,
    owner: addressFor("owner"),
    operatorKey: operatorKey(secret("operator")),
    operatorRewardBips: OPERATOR_REWARD_BIPS,
    payout,
  };
}

/** Dash has had two encodings of a BLS key. One without the usual sign bit is a point in both, as the page's example is. */
function operatorKey(secret: Uint8Array, attempt = 0): Uint8Array {
  const key = bls.publicKey(bls.deriveKey(secret, [attempt]));
  return (key[0] ?? 0) & 0x20 ? operatorKey(secret, attempt + 1) : key;
}

export function describe(
  { id, address, collateral, created, status, transaction, signature }: Masternode,
  network: DashNetwork,
): z.input<typeof delegation> {
  const attributes = { payoutAddress: formatAddress(transaction.payout, network), ...collateral };
  const known = { id, address, chain: "DASH", attributes, created: stakedTime(created), status } as const;
  if (status === "CREATED") return known;
  const provisioned = {
    ipAndPort: `${transaction.ipv4.join(".")}:${transaction.port}`,
    signMessage: signMessageOf(transaction, network),
    internalPort: FIRST_INTERNAL_PORT + (id % FIRST_INTERNAL_PORT),
    ownerKeyAddr: formatAddress(transaction.owner, network),
    registerTxId: packProRegTx(transaction).toString("hex"),
    operatorPubKey: Buffer.from(transaction.operatorKey).toString("hex"),
    signedTx: signature,
  };
  return { ...known, attributes: { ...attributes, ...provisioned }, amount: null };
}
