import type { Address } from "viem";
import { hex } from "../../../chains/ethereum/beacon/roots";
import type { Refusal } from "../../../chains/ethereum/beacon/rules/Refusal";
import { refuseVoluntaryExit } from "../../../chains/ethereum/beacon/rules/signedMessages";
import { hasCompoundingWithdrawalCredential, withdrawalAddressOf } from "../../../chains/ethereum/beacon/validators";
import { HttpError } from "../../../common/http/HttpError";
import type { SignedExit } from "../../../chains/ethereum/client/exits/messages";
import { signExit } from "../../../chains/ethereum/client/exits/signExit";
import type { Context } from "./Sandbox";
import { keyLabelOf, memberOf, save, secretKeyOf, type Stake, stakesOf } from "./stakes";

export function refuse(refusal: Refusal | undefined): void {
  if (refusal) throw new HttpError(400, `Consensus would not accept this: ${refusal.reason}`);
}

/** Dated at the validator's activation, so it is the same whenever it is asked for. */
export function exitMessageOf(context: Context, stake: Stake): SignedExit {
  const { index, activationEpoch } = memberOf(context, stake);
  const epoch = Number.isFinite(activationEpoch) ? activationEpoch : 0;
  return signExit({
    secretKey: hex(secretKeyOf(context, keyLabelOf(stake))),
    validatorIndex: index,
    epoch,
    network: context.chain.config.network,
  });
}

export function exitRefusal(context: Context, stake: Stake): Refusal | undefined {
  const [{ head }, member] = [context.chain, memberOf(context, stake)];
  const isPooled = head.pool.exit.some(({ validatorIndex }) => validatorIndex === member.index);
  if (isPooled)
    return { code: "already_exiting", reason: `the exit of validator ${member.index} has been sent already` };
  return refuseVoluntaryExit(head, member, 0);
}

/** Signs and broadcasts all of them, or none. */
export function sendExits(context: Context, stakes: readonly Stake[], requestId = context.sandbox.seed.uuid()): void {
  for (const stake of stakes) {
    const { epoch, validatorIndex, signature } = exitMessageOf(context, stake);
    refuse(exitRefusal(context, stake));
    context.operations.push({ kind: "exit", epoch: Number(epoch), validatorIndex: Number(validatorIndex), signature });
    save(context, { ...stake, exit: { requestId, at: context.now } });
  }
}

/** The oldest that could exit now. */
export function chooseToExit(context: Context, address: Address, count: number, takesCompounding: boolean): Stake[] {
  const able = [...stakesOf(context).values()].filter((stake) => {
    const member = context.chain.head.byPubkey.get(stake.pubkey);
    if (member === undefined || stake.keyLabel === undefined || withdrawalAddressOf(member) !== address) return false;
    return (takesCompounding || !hasCompoundingWithdrawalCredential(member)) && !exitRefusal(context, stake);
  });
  if (able.length < count)
    throw new HttpError(
      400,
      `Only ${able.length} ${takesCompounding ? "" : "0x01 "}validators of ${address} can exit now, and ${count} were asked for`,
    );
  return able.slice(0, count);
}
