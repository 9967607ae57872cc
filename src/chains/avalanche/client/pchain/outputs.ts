import type { Hex } from "viem";
import { concatHex, sha256 } from "viem/utils";
import { toCb58, withChecksum } from "../ids";
import { CODEC, Reader, u32, u64 } from "../warp/bytes";
import { packOwner, type PChainOwner, readOwner } from "../warp/payloads";

/** In nAVAX, if it is of AVAX. */
export interface Output extends PChainOwner {
  amount: bigint;
  locktime: bigint;
}

export interface Utxo extends Output {
  txID: Hex;
  index: number;
}

const [TRANSFER, STAKEABLE_LOCK] = [7, 22];

export function packOutput(output: Output): Hex {
  return concatHex([u32(TRANSFER), u64(output.amount), u64(output.locktime), packOwner(output)]);
}

export function readOutput(read: Reader): Output {
  let type = read.u32();
  const stakeableUntil = type === STAKEABLE_LOCK ? read.u64() : 0n;
  if (type === STAKEABLE_LOCK) type = read.u32();
  if (type !== TRANSFER) read.fail(`unknown output type ${type}`);
  const [amount, locktime] = [read.u64(), read.u64()];
  return { amount, locktime: locktime > stakeableUntil ? locktime : stakeableUntil, ...readOwner(read) };
}

/** As `platform.getUTXOs` gives it. */
export function packUtxo(utxo: Utxo, asset: Hex): Hex {
  return withChecksum(concatHex([CODEC, utxo.txID, u32(utxo.index), asset, packOutput(utxo)]));
}

export function parseUtxo(bytes: Hex): Utxo & { asset: Hex } {
  return Reader.whole(bytes.slice(0, -8) as Hex, "A UTXO", (read) => ({
    txID: read.bytes(32),
    index: read.u32(),
    asset: read.bytes(32),
    ...readOutput(read),
  }));
}

export function utxoId({ txID, index }: Pick<Utxo, "txID" | "index">): string {
  return toCb58(sha256(concatHex([u64(BigInt(index)), txID])));
}
