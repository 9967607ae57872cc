import { type DashAddress, formatAddress, scriptOf } from "./addresses";
import { doubleSha256, littleEndian, reversed, sized } from "./bytes";
import type { DashNetwork } from "./networks";

interface Outpoint {
  /** As it is shown. */
  hash: string;
  index: number;
}

/** A masternode's registration, with one input for the fee and one output for the change. */
export interface ProRegTx {
  input: Outpoint;
  change: { address: DashAddress; duffs: bigint };
  collateral: Outpoint;
  ipv4: readonly number[];
  port: number;
  /** It votes too. */
  owner: DashAddress;
  operatorKey: Uint8Array;
  operatorRewardBips: number;
  payout: DashAddress;
}

const [TRANSACTION_VERSION, PROVIDER_REGISTER, PAYLOAD_VERSION] = [3, 1, 1];
const [REGULAR_MASTERNODE, MODE] = [0, 0];
const SEQUENCE = 0xffff_fffe;
const IPV4_IN_IPV6 = Buffer.from("00000000000000000000ffff", "hex");
const NOTHING = new Uint8Array();

/** @param signature The collateral key's, of the sign message. The input stays unsigned. */
export function packProRegTx(tx: ProRegTx, signature: Uint8Array = NOTHING): Buffer {
  return Buffer.concat([
    littleEndian(TRANSACTION_VERSION, 2),
    littleEndian(PROVIDER_REGISTER, 2),
    ...[Buffer.of(1), packOutpoint(tx.input), sized(NOTHING), littleEndian(SEQUENCE, 4)],
    ...[Buffer.of(1), littleEndian(tx.change.duffs, 8), sized(scriptOf(tx.change.address))],
    littleEndian(0, 4),
    sized(Buffer.concat([packPayload(tx), sized(signature)])),
  ]);
}

/** What the collateral's key signs. The hash leaves out the signature's length too. */
export function signMessageOf(tx: ProRegTx, network: DashNetwork): string {
  const [payout, owner] = [formatAddress(tx.payout, network), formatAddress(tx.owner, network)];
  return [payout, tx.operatorRewardBips, owner, owner, reversed(doubleSha256(packPayload(tx))).toString("hex")].join(
    "|",
  );
}

function packPayload(tx: ProRegTx): Buffer {
  return Buffer.concat([
    ...[PAYLOAD_VERSION, REGULAR_MASTERNODE, MODE].map((value) => littleEndian(value, 2)),
    packOutpoint(tx.collateral),
    IPV4_IN_IPV6,
    Buffer.from(tx.ipv4),
    reversed(littleEndian(tx.port, 2)),
    tx.owner.hash,
    tx.operatorKey,
    tx.owner.hash,
    littleEndian(tx.operatorRewardBips, 2),
    sized(scriptOf(tx.payout)),
    doubleSha256(packOutpoint(tx.input)),
  ]);
}

function packOutpoint({ hash, index }: Outpoint): Buffer {
  return Buffer.concat([reversed(Buffer.from(hash, "hex")), littleEndian(index, 4)]);
}
