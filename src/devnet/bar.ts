import type { Address, Hex } from "viem";
import { concatHex, getContractAddress, keccak256, numberToHex, padHex } from "viem/utils";
import { barrierCode } from "../generated/code/common";
import { delegatesIn, runsAt } from "./delegations";
import type { DevNode } from "./DevNode";
import type { Execution, Undo } from "./types";

/**
 * Makes the next block's transaction fail, so that it is mined, paid for and counted as on the chain. Its target gets
 * code that reverts. A deployment finds its address taken.
 */
export async function bar(node: DevNode, call: Execution["call"]): Promise<Undo> {
  const { from, to } = call;
  // An account's delegation must stay as it is, and its authorization must still apply.
  const target = to
    ? runsAt(to, await node.code(to), await delegatesIn(call))
    : getContractAddress({ from, nonce: BigInt(await node.send<Hex>("eth_getTransactionCount", from, "pending")) });
  const own = await node.code(target);
  const keptAt: Address = `0x${keccak256(own).slice(-40)}`;
  const block = numberToHex(BigInt((await node.block()).number) + 1n, { size: 32 });
  await node.send("hardhat_setCode", keptAt, own);
  await node.send("hardhat_setCode", target, concatHex([barrierCode, block, padHex(keptAt)]));
  return () => node.send("hardhat_setCode", target, own);
}
