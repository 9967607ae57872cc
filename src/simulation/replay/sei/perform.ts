import type { Address, Hex } from "viem";
import { decodeAbiParameters, encodeDeployData, encodeFunctionData, numberToHex } from "viem/utils";
import { revertDataOf } from "../../../common/errorFields";
import { StakesimError } from "../../../common/StakesimError";
import { reportOfCall } from "../../../devnet/reasons/findReport";
import { traceTransaction, withPrefix } from "../../../devnet/trace";
import type { Call } from "../../../devnet/types";
import { scenarioAccountAbi as abi } from "../../../generated/abi/replay";
import { scenarioAccountCreationCode as bytecode } from "../../../generated/code/replay";
import { WEI_PER_USEI } from "../../../chains/sei/client/constants";
import { compare } from "../compare";
import { GAS, RELAYER, transact } from "../transact";
import type { Account, Step } from "./format";
import { encodeCall, PRECOMPILES } from "./precompiles";
import type { Stage } from "./Stage";

export interface Outcome {
  /** The chain's text, if the step failed. */
  error?: string;
  output?: Hex;
  gas?: { payer: Address; fee: bigint };
}

type CallStep = Step & { op: "send" | "query" | "sendFromMany" };
type Sender = Pick<Account, "kind" | "evm">;

const VIA = { call: 0, delegatecall: 1, staticcall: 2 };
const VM_ERROR_PREFIX = /^execution reverted\|?/;

export async function perform(stage: Stage, step: Step): Promise<Outcome> {
  const { sei } = stage.sim;
  switch (step.op) {
    case "send":
      return send(stage, step, stage.account(step.from));
    case "query":
      return query(stage, step, step.from === undefined ? { kind: "eoa", evm: RELAYER } : stage.account(step.from));
    case "sendFromMany":
      return sendFromMany(stage, step);
    case "reward":
      await sei.reward(step.validator, step.usei * WEI_PER_USEI);
      return {};
    case "slash": {
      const infractionHeight = step.infractionHeight === "current" ? undefined : stage.valueOf(step.infractionHeight);
      await sei.slash(step.validator, { factor: step.factor, power: step.power, infractionHeight });
      return {};
    }
    case "jail":
    case "unjail":
      await sei[step.op](step.validator);
      return {};
    case "advanceTime":
      await stage.node.send("evm_mine");
      return {};
  }
}

async function query(stage: Stage, step: CallStep, sender: Sender): Promise<Outcome> {
  const call = callOf(stage, step, sender);
  try {
    return { output: unwrap(await stage.node.call(call), call, sender) };
  } catch (error) {
    const report = await reportOfCall(stage.node, call, "latest");
    if (report === undefined) throw error;
    compare("the revert data", revertDataOf(error) ?? "0x", "0x");
    return { error: report.chainText };
  }
}

async function send(stage: Stage, step: CallStep, sender: Sender): Promise<Outcome> {
  const { node } = stage;
  const call = callOf(stage, step, sender);
  // Only a call or a slow trace shows return data, and a call fails for a sender that is not yet associated.
  const preview = step.expect?.result === undefined ? "0x" : await node.call(call, "pending").catch(() => undefined);
  const { hash, succeeded, fee } = await transact(node, call);
  const gas = { payer: call.from, fee };
  if (!succeeded) return { gas, error: (await node.send<string>("eth_getVMError", hash)).replace(VM_ERROR_PREFIX, "") };
  if (preview === "0x") return { gas };
  return { gas, output: unwrap(preview ?? withPrefix((await traceTransaction(node, hash)).returnValue), call, sender) };
}

async function sendFromMany(stage: Stage, step: Step & { op: "sendFromMany" }): Promise<Outcome> {
  let outcome: Outcome = {};
  for (let i = 0n; i < step.count; i++) {
    const evm = numberToHex(BigInt(step.first) + i, { size: 20 });
    await stage.placeContract(evm);
    outcome = await send(stage, step, { kind: "contract", evm });
    if (outcome.error !== undefined) throw new StakesimError(`it failed for ${evm}: ${outcome.error}`);
  }
  return outcome;
}

function callOf(stage: Stage, step: CallStep, { kind, evm }: Sender): Call & { from: Address } {
  const { to, fn, args, value = 0n } = step;
  const via = ("via" in step ? step.via : undefined) ?? "call";
  const target = PRECOMPILES[to].address;
  const data = encodeCall(
    to,
    fn,
    args.map((arg) => stage.resolve(arg, undefined)),
  );

  if (kind === "contract" && via !== "constructor") {
    return {
      from: RELAYER,
      to: evm,
      gas: GAS,
      data: encodeFunctionData({ abi, functionName: "forward", args: [VIA[via], target, data, value] }),
    };
  }
  const paying = { from: kind === "eoa" ? evm : RELAYER, gas: GAS, value: numberToHex(value) } as const;
  if (via === "constructor") return { ...paying, data: encodeDeployData({ abi, bytecode, args: [target, data] }) };
  if (via !== "call") throw new StakesimError(`only a contract account can use ${via}`);
  return { ...paying, to: target, data };
}

function unwrap(output: Hex, call: Call, { kind }: Sender): Hex | undefined {
  if (call.to === undefined) return undefined;
  return kind === "contract" ? decodeAbiParameters([{ type: "bytes" }], output)[0] : output;
}
