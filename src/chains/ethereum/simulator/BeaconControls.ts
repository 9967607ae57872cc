import type { Address, Hex } from "viem";
import { refuseAdmission } from "../beacon/admission";
import { type SignedExitJson, signedExitJson } from "../beacon/api/json";
import { G2_POINT_AT_INFINITY } from "../beacon/block/requests";
import { isSlashableValidator } from "../beacon/block/slashing";
import { GWEI_AMOUNT } from "../beacon/config";
import { canPropose } from "../beacon/duties";
import { forecast } from "../beacon/forecast";
import { unknownKey } from "../beacon/rules/conditions";
import { isPartly } from "../beacon/rules/Refusal";
import { refuseVoluntaryExit } from "../beacon/rules/signedMessages";
import type { Dropped, Member, State } from "../beacon/types";
import { isStatusFilter, STATUSES, type StatusFilter, statusOf } from "../beacon/validators";
import { ADDRESS, BOOLEAN, check, checkFields, integer } from "../../../common/checkFields";
import { ADVICE_MARK, REASON_MARK } from "../../../common/errorFields";
import { isRecord } from "../../../common/isRecord";
import { StakesimError } from "../../../common/StakesimError";
import { toPubkey } from "../../../common/toHex";
import type { DevNode } from "../../../devnet/DevNode";
import { addValidators, type NewValidators } from "./addValidators";
import { MAX_EPOCHS_AT_ONCE } from "./consensus/Consensus";
import { Replica } from "./consensus/Replica";
import { type KeyedDeposit, signBlsChange, signExit } from "./keys";
import * as views from "./views";

/** A public key, an index, or anything that has a `pubkey`. */
export type BeaconValidatorRef = string | number | bigint | { pubkey: string };

const OWN_KEYS_ONLY = "the simulator has only the keys that addValidators made";

/** Does what validators' operators, and time, do on the beacon chain. */
export class BeaconControls {
  readonly #node: DevNode;
  readonly #beacon: Replica;

  constructor(node: DevNode) {
    this.#node = node;
    this.#beacon = new Replica(node);
  }

  /** Makes keys, and deposits newly minted ether for them through the deposit contract. */
  addValidators(validators: NewValidators = {}): Promise<KeyedDeposit[]> {
    return addValidators(this.#node, this.#beacon, validators);
  }

  async clock(): Promise<views.BeaconClock> {
    return views.viewClock(await this.#head());
  }

  /** Fails with the reason if there is none, as while its deposit is pending. */
  async validator(validator: BeaconValidatorRef): Promise<views.BeaconValidator> {
    return views.viewValidator(...(await this.#find("validator", validator)));
  }

  async validators(): Promise<views.BeaconValidator[]> {
    const state = await this.#head();
    return state.validators.map((validator) => views.viewValidator(state, validator));
  }

  async queues(): Promise<views.BeaconQueues> {
    return views.viewQueues(await this.#head());
  }

  /** Everything that has been paid out of a validator, oldest first. */
  async withdrawals(validator: BeaconValidatorRef): Promise<views.BeaconWithdrawal[]> {
    const chain = await this.#beacon.read();
    const { index } = find(chain.head, "withdrawals", validator);
    const paid: views.BeaconWithdrawal[] = [];
    chain.replay(0, chain.head.slot, (state) => {
      for (const withdrawal of state.block.withdrawals)
        if (withdrawal.validatorIndex === index) paid.push(views.viewWithdrawal(state, withdrawal));
    });
    return paid;
  }

  /** What consensus has ignored, oldest first. With `partly`, also what it carried out other than as asked. */
  async dropped(options: { partly?: boolean } = {}): Promise<Dropped[]> {
    checkFields("ethereum.dropped", options, { partly: BOOLEAN });
    return (await this.#head()).dropped
      .filter((drop) => options.partly || !isPartly(drop))
      .map((drop) => ({ ...drop }));
  }

  async advanceSlots(count: number | bigint): Promise<views.BeaconClock> {
    check("ethereum.advanceSlots: the count", count, integer(0, MAX_EPOCHS_AT_ONCE));
    await this.#beacon.mine({ slots: Number(count) });
    return this.clock();
  }

  async advanceEpochs(count: number | bigint): Promise<views.BeaconClock> {
    check("ethereum.advanceEpochs: the count", count, integer(0, MAX_EPOCHS_AT_ONCE));
    await this.#beacon.mine({ slots: Number(count) * (await this.#head()).constants.SLOTS_PER_EPOCH });
    return this.clock();
  }

  /** Goes to the first slot with this status. If none can come, it fails with the reason, and no time passes. */
  async advanceUntil(validator: BeaconValidatorRef, status: StatusFilter): Promise<views.BeaconValidator> {
    check("ethereum.advanceUntil: the status", status, {
      expected: `one of ${STATUSES.join(", ")}`,
      accepts: isStatusFilter,
    });
    const state = await this.#head();
    const pubkey = pubkeyOf(state, "advanceUntil", validator);
    const outcome = forecast(state, pubkey, status);
    if ("reason" in outcome)
      refuse("advanceUntil", `${pubkey.slice(0, 12)}… cannot become ${status}: ${outcome.reason}`);
    await this.#beacon.mine({ toSlot: outcome.slot });
    return this.validator(pubkey);
  }

  /** A voluntary exit, included in the next slot. For a key that the simulator lacks, it goes unsigned. */
  async exit(validator: BeaconValidatorRef): Promise<views.BeaconValidator> {
    const [state, member] = await this.#find("exit", validator);
    const refusal = refuseVoluntaryExit(state, member, state.epoch);
    if (refusal) refuse("exit", refusal.reason);
    const exit = { epoch: state.epoch, validatorIndex: member.index };
    const key = state.operators.get(member.pubkey)?.keyIndex;
    const signature = key === undefined ? G2_POINT_AT_INFINITY : signExit(state.config, key, exit);
    await this.#beacon.submit([{ kind: "exit", ...exit, signature }]);
    return this.#afterOneSlot(member);
  }

  /** An exit message to keep for later, in the Beacon API's form. Nothing is sent. */
  async signExit(validator: BeaconValidatorRef): Promise<SignedExitJson> {
    const [state, { index, pubkey }] = await this.#find("signExit", validator);
    const exit = { epoch: state.epoch, validatorIndex: index };
    const key = state.operators.get(pubkey)?.keyIndex ?? refuse("signExit", OWN_KEYS_ONLY);
    return signedExitJson({ ...exit, signature: signExit(state.config, key, exit) });
  }

  /** Changes 0x00 credentials to 0x01, in the next slot. */
  async changeCredentials(validator: BeaconValidatorRef, address: string): Promise<views.BeaconValidator> {
    check("ethereum.changeCredentials: the address", address, ADDRESS);
    const [state, member] = await this.#find("changeCredentials", validator);
    const key = state.operators.get(member.pubkey)?.keyIndex ?? refuse("changeCredentials", OWN_KEYS_ONLY);
    const change = signBlsChange(state.config, key, member.index, address.toLowerCase() as Address);
    const refusal = refuseAdmission(state, change);
    if (refusal) refuse("changeCredentials", refusal.reason);
    await this.#beacon.submit([change]);
    return this.#afterOneSlot(member);
  }

  async slash(validator: BeaconValidatorRef): Promise<views.BeaconValidator> {
    const [{ epoch }, member] = await this.#find("slash", validator);
    if (!isSlashableValidator(member, epoch))
      refuse("slash", `validator ${member.index} is ${statusOf(member, epoch)}, and cannot be slashed`);
    await this.#beacon.submit([{ kind: "slash", validatorIndex: member.index }]);
    return this.validator(member);
  }

  /** An offline validator misses every duty, from this epoch's on. */
  async setOnline(validator: BeaconValidatorRef, online: boolean): Promise<void> {
    check("ethereum.setOnline: the second argument", online, BOOLEAN);
    const [, { index }] = await this.#find("setOnline", validator);
    await this.#beacon.submit([{ kind: "setOffline", validatorIndex: index, isOffline: !online }]);
  }

  /** The key need not be a validator's yet. */
  async setFeeRecipient(validator: BeaconValidatorRef, address: string): Promise<void> {
    check("ethereum.setFeeRecipient: the address", address, ADDRESS);
    const pubkey = pubkeyOf(await this.#head(), "setFeeRecipient", validator);
    await this.#beacon.submit([
      { kind: "operate", pubkey, operator: { feeRecipient: address.toLowerCase() as Address } },
    ]);
  }

  /** Gives a validator the next slot's block. By chance, one of 32 ETH gets a block in five months. */
  async propose(validator: BeaconValidatorRef, options: { tipsGwei?: bigint } = {}): Promise<views.BeaconValidator> {
    checkFields("ethereum.propose", options, { tipsGwei: GWEI_AMOUNT });
    const [{ slot, epoch, config }, member] = await this.#find("propose", validator);
    if (!canPropose(member, Math.floor((slot + 1) / config.constants.SLOTS_PER_EPOCH)))
      refuse("propose", `validator ${member.index} is ${member.isOffline ? "offline" : statusOf(member, epoch)}`);
    const tips = Number(options.tipsGwei ?? config.tips);
    await this.#beacon.submit([{ kind: "propose", validatorIndex: member.index, tips }]);
    return this.#afterOneSlot(member);
  }

  async #head(): Promise<State> {
    return (await this.#beacon.read()).head;
  }

  async #find(control: string, validator: BeaconValidatorRef): Promise<[State, Member]> {
    const state = await this.#head();
    return [state, find(state, control, validator)];
  }

  async #afterOneSlot(validator: Member): Promise<views.BeaconValidator> {
    await this.#beacon.mine({ slots: 1 });
    return this.validator(validator);
  }
}

function pubkeyOf(state: State, control: string, validator: BeaconValidatorRef): Hex {
  if (typeof validator === "number" || typeof validator === "bigint")
    return state.validators[Number(validator)]?.pubkey ?? refuse(control, `there is no validator ${validator}`);
  return toPubkey(isRecord(validator) ? validator.pubkey : validator, `ethereum.${control}: the public key`);
}

function find(state: State, control: string, validator: BeaconValidatorRef): Member {
  const pubkey = pubkeyOf(state, control, validator);
  const found = state.byPubkey.get(pubkey);
  if (found) return found;
  const isPending = state.pendingDeposits.some((deposit) => deposit.pubkey === pubkey);
  const advice = `\n${ADVICE_MARK}ethereum.advanceUntil(validator, "active") passes the time that it takes.`;
  return refuse(control, unknownKey(state, pubkey).reason + (isPending ? advice : ""));
}

function refuse(control: string, reason: string): never {
  throw new StakesimError(`${REASON_MARK}Ethereum ${control}: ${reason}`);
}
