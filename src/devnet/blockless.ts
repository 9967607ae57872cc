import type { Address, Hex } from "viem";
import { numberToHex } from "viem/utils";
import type { DevNode } from "./DevNode";
import { mined, withFunds } from "./systemCalls";
import { operand, type Step, toAddress, traceCall, withPrefix } from "./trace";
import type { Runner } from "./types";

/** A contract's written slots, and the wei that it gained. Plain data, so that the build can record it. */
export interface Changes {
  storage: Record<Hex, Hex>;
  gain: string;
}

/**
 * Runs each call inside the latest block, as a real node runs its system calls: it traces the call, then writes what
 * the call would have written. Nothing is mined and nothing is logged. Tracing is slow, so keep the calls small.
 *
 * @param record Also receives the changes to the called contract.
 */
export function blockless(node: DevNode, record?: Changes): Runner {
  return async (call) => {
    const trace = await withFunds(node, call, () => traceCall(node, call, "latest"));
    // For its error: a call that fails is not mined.
    if (trace.failed) return mined(node)(call);

    const { storage, spent, payments } = effectsOf(trace.structLogs);
    const gain = BigInt(call.value ?? 0) - spent;
    await applyChanges(node, call.to, { storage, gain: gain.toString() });
    for (const [recipient, amount] of payments) await credit(node, recipient, amount);
    if (record)
      Object.assign(record, {
        storage: { ...record.storage, ...storage },
        gain: (BigInt(record.gain) + gain).toString(),
      });
    return withPrefix(trace.returnValue);
  };
}

export async function applyChanges(node: DevNode, address: Address, { storage, gain }: Changes): Promise<void> {
  for (const [slot, value] of Object.entries(storage)) await node.setStorage(address, BigInt(slot), BigInt(value));
  await credit(node, address, BigInt(gain));
}

export async function credit(node: DevNode, address: Address, amount: bigint): Promise<void> {
  if (amount !== 0n) await node.setBalance(address, (await node.balance(address)) + amount);
}

// Enough for the mocks' controls, which write only their own storage and pay only through Evm.credit and Evm.destroy.
function effectsOf(steps: Step[]): { storage: Changes["storage"]; spent: bigint; payments: [Address, bigint][] } {
  const storage: Changes["storage"] = {};
  const payments: [Address, bigint][] = [];
  let spent = 0n;
  steps.forEach((step, index) => {
    if (step.op === "SSTORE") storage[numberToHex(operand(step, 0))] = numberToHex(operand(step, 1));
    if (step.op !== "CREATE") return;
    spent += operand(step, 0);
    const [load, destruct] = [steps[index + 1], steps[index + 2]];
    if (load?.op === "PUSH20" && destruct) payments.push([toAddress(operand(destruct, 0)), operand(step, 0)]);
  });
  return { storage, spent, payments };
}
