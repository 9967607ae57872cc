import type { Hex } from "viem";
import { numberToHex } from "viem/utils";
import { revertDataOf } from "../common/errorFields";
import { StakesimError } from "../common/StakesimError";
import { transactionGas } from "../common/transactionGas";
import type { DevNode } from "./DevNode";
import { CONTROL_METHOD } from "./methods";
import { explain, explanationFor } from "./reasons/explain";
import { reportOfFailure } from "./reasons/reportOfFailure";
import { automined, findReceipt } from "./receipts";
import type { Block, Runner, SystemCall } from "./types";

const GAS_MONEY = 2n ** 96n;

const withoutPendingBlock = new WeakSet<DevNode>();

/** The pending block, which alone shows a gas limit or a time that was just set. Failing that, the latest. */
export async function nextBlock(node: DevNode): Promise<Block> {
  const pending = withoutPendingBlock.has(node) ? null : await node.block("pending").catch(() => null);
  if (pending) return pending;
  const latest = await node.block();
  withoutPendingBlock.add(node);
  return latest;
}

/** Lends the sender the value and the gas for as long as `work` takes. */
export async function withFunds<T>(node: DevNode, call: SystemCall, work: () => Promise<T>): Promise<T> {
  const balance = await node.balance(call.from);
  await node.setBalance(call.from, BigInt(call.value ?? 0) + GAS_MONEY);
  try {
    return await work();
  } finally {
    await node.setBalance(call.from, balance);
  }
}

/** Runs each call in a block of its own. One that would fail is refused before any block is mined. */
export function mined(node: DevNode): Runner {
  return (call) =>
    withFunds(node, call, async () => {
      const blockLimit = BigInt((await nextBlock(node)).gasLimit);
      const transaction = { ...call, gas: numberToHex(transactionGas(blockLimit)) };
      const output = await node.call(transaction, "pending").catch(async (error: unknown) => {
        const report = await reportOfFailure(node, error, "eth_call", [transaction, "pending"]);
        if (report) throw explain(error, explanationFor(report, revertDataOf(error)));
        const mock = node.placements.at(call.to)?.code;
        if (mock === undefined || mock === (await node.code(call.to))) throw error;
        throw new StakesimError(`${call.to} holds your own code, which the controls cannot drive`, { cause: error });
      });
      await node.send("hardhat_impersonateAccount", call.from);
      try {
        await confirm(node, await node.send("eth_sendTransaction", { ...transaction, maxPriorityFeePerGas: "0x0" }));
      } finally {
        await node.send("hardhat_stopImpersonatingAccount", call.from);
      }
      return output;
    });
}

/** Asks the middleware behind `node` for a mined call, so that no other request comes between its steps. */
export function throughMiddleware(node: DevNode): Runner {
  return (call) => node.send(CONTROL_METHOD, call);
}

export async function confirm(node: DevNode, hash: Hex): Promise<void> {
  let result = await automined(node, hash);
  if (result === null) {
    await node.send("evm_mine");
    result = await findReceipt(node, hash);
  }
  if (result?.status === "0x1") return;
  if (result === null) await node.send("hardhat_dropTransaction", hash);
  throw new StakesimError("A control did not take effect", { details: "Mine the pending transactions first" });
}
