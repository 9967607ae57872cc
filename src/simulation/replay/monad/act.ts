import type { Address, Hex } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { decodeEventLog, hexToString, numberToHex } from "viem/utils";
import { reasonIn, revertDataOf } from "../../../common/errorFields";
import { messageOf, StakesimError } from "../../../common/StakesimError";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { monadStakingAbi } from "../../../generated/abi/monad";
import { signValidatorPayload } from "../../../chains/monad/client/actions/signValidatorPayload";
import { MONAD_STAKING_CONTRACT_ADDRESS as to } from "../../../chains/monad/client/constants";
import { monadControls } from "../../../chains/monad/simulator/controls";
import { compare } from "../compare";
import { GAS, logsAfter, RELAYER, transact } from "../transact";
import type { Action } from "./format";
import { type Stage, ZERO } from "./Stage";

export async function act(stage: Stage, step: Action): Promise<void> {
  const { number: height } = await stage.node.block();
  try {
    await perform(stage, step);
  } catch (error) {
    const data = revertDataOf(error);
    if (data === undefined || step.reverts === undefined) throw new StakesimError(reasonIn(error) ?? messageOf(error));
    compare("the revert data", hexToString(data), step.reverts);
    return compare("events", [], step.events ?? []);
  }
  if (step.reverts !== undefined) throw new StakesimError(`it succeeded, expected "${step.reverts}"`);
  if (step.events === undefined) return;

  const logs = (await logsAfter(stage.node, height)).map((log) => decodeEventLog({ abi: monadStakingAbi, ...log }));
  compare(
    "events",
    logs.map(({ eventName, args }) => ({ name: eventName, ...args })),
    step.events,
    stage.resolve,
  );
}

async function perform(stage: Stage, step: Action): Promise<unknown> {
  const control = monadControls(throughMiddleware(stage.node));
  if ("from" in step) {
    const call = (name: string, rest: unknown[], value?: bigint): Promise<Hex> =>
      send(stage, stage.address(step.from), stage.encode(name, [step.validator, ...rest]), value);
    switch (step.op) {
      case "delegate":
      case "externalReward":
        return call(step.op, [], step.amount);
      case "undelegate":
        return call(step.op, [step.amount, step.withdrawId]);
      case "withdraw":
        return call(step.op, [step.withdrawId]);
      case "changeCommission":
        return call(step.op, [step.commission]);
      case "compound":
        return call(step.op, []);
      case "claim":
        return call("claimRewards", []);
    }
  }
  switch (step.op) {
    case "addValidator":
      return addValidator(stage, step);
    case "settle":
      return send(stage, RELAYER, stage.encode("getDelegator", [step.validator, stage.address(step.account)]));
    case "reward":
      for (let i = 0; i < (step.times ?? 1); i++)
        await control("syscallReward", [stage.authors[step.validator - 1] ?? ZERO], step.amount);
      return;
    case "snapshot":
      return control("syscallSnapshot", []);
    case "epochChange":
      return control("syscallOnEpochChange", [step.epoch ?? ((await stage.read("getEpoch")).epoch as bigint) + 1n]);
    case "nextEpoch":
      return control("nextEpoch", []);
  }
}

async function addValidator(stage: Stage, step: Action & { op: "addValidator" }): Promise<void> {
  const key = numberToHex(step.key + 1, { size: 32 });
  const authAddress = stage.address(step.auth);
  const args = signValidatorPayload({
    secpPrivateKey: key,
    blsPrivateKey: key,
    authAddress,
    stake: step.stake,
    commission: step.commission,
  });
  const id = BigInt(await send(stage, authAddress, stage.encode("addValidator", args), step.stake));
  stage.authors.push(privateKeyToAddress(key));
  if (step.returns !== undefined) compare("the new id", id, step.returns);
}

/** Gives the return data, which only a call shows, or throws the call's error. */
async function send({ node, paid }: Stage, from: Address, data: Hex, value = 0n): Promise<Hex> {
  const call = { from, to, data, value: numberToHex(value), gas: GAS } as const;
  const output = await node.call(call, "pending");
  const before = await node.balance(from);
  const { succeeded, fee } = await transact(node, call);
  if (!succeeded) throw new StakesimError("it worked as a call and failed as a transaction");
  paid.set(from, (paid.get(from) ?? 0n) + (await node.balance(from)) - before + fee + value);
  return output;
}
