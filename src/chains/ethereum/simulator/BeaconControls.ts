import type { Address } from "viem";
import { BOOLEAN, integer, type Rule } from "../../../common/checkFields";
import { control } from "../../../common/controls/control";
import { ACCOUNT, fields } from "../../../common/controls/rules";
import { Turns } from "../../../common/Turns";
import type { DevNode } from "../../../devnet/DevNode";
import { refuseAdmission } from "../beacon/admission";
import { type SignedExitJson, signedExitJson } from "../beacon/api/json";
import { G2_POINT_AT_INFINITY } from "../beacon/block/requests";
import { isSlashableValidator } from "../beacon/block/slashing";
import { canPropose } from "../beacon/duties";
import { forecast } from "../beacon/forecast";
import { refuseVoluntaryExit } from "../beacon/rules/signedMessages";
import type { Member } from "../beacon/types";
import { isStatusFilter, STATUSES, type StatusFilter, statusOf } from "../beacon/validators";
import { addValidators, GWEI, NEW_VALIDATORS, type NewValidators } from "./addValidators";
import { BeaconReadings } from "./BeaconReadings";
import { MAX_EPOCHS_AT_ONCE } from "./consensus/Consensus";
import { IMPORT, type ImportedValidators, importValidators, type ValidatorImport } from "./importing/importValidators";
import { type KeyedDeposit, signBlsChange, signExit } from "./keys";
import { type BeaconValidatorRef, pubkeyOf, refuse, VALIDATOR } from "./validatorRef";
import type * as views from "./views";

/** The options of `ethereum.propose`. */
export interface ProposalOptions {
  /** What the fee recipient gets, in gwei. The default is the option `tipsGwei`. */
  tipsGwei?: bigint;
}

const OWN_KEYS_ONLY = "the simulator has only the keys that addValidators made";

const COUNT = integer(0, MAX_EPOCHS_AT_ONCE);
const STATUS: Rule<StatusFilter> = { expected: `one of ${STATUSES.join(", ")}`, accepts: isStatusFilter };

/** The controls that do what time, and validators' operators, do on the beacon chain. */
export class BeaconControls extends BeaconReadings {
  /** So that two calls cannot both find an index free. */
  readonly #additions = new Turns();

  /** @internal */
  constructor(protected readonly node: DevNode) {
    super(node);
  }

  /**
   * Makes validators' keys, and deposits for them.
   *
   * The ether is newly minted, and goes through the deposit contract. One with a `pubkey` or an `index` of your
   * choice is active at once instead.
   *
   * @example
   * const [alice] = await ethers.getSigners();
   * const [validator] = await stakesim.ethereum.addValidators({ withdrawalAddress: alice });
   */
  readonly addValidators = control(
    [{ validators: NEW_VALIDATORS }],
    async (validators: NewValidators = {}): Promise<KeyedDeposit[]> => {
      return this.#additions.take(() => addValidators(this.node, this.beacon, validators));
    },
  );

  /**
   * Copies real validators from a beacon node.
   *
   * Each keeps its index, credentials, balance, status, age and queued operations, all from one state. If anything
   * fails, nothing is imported. The result says what had to be assumed.
   *
   * @example
   * const { validators, assumptions } = await stakesim.ethereum.importValidators({
   *   beaconUrl: "http://127.0.0.1:5052",
   *   validators: [1_500_000],
   * });
   */
  readonly importValidators = control(
    [{ options: IMPORT }],
    async (options: ValidatorImport): Promise<ImportedValidators> => {
      return importValidators(this.beacon, options);
    },
  );

  /**
   * Passes slots of 12 seconds, and gives the clock.
   *
   * @example
   * await stakesim.ethereum.advanceSlots(5);
   */
  readonly advanceSlots = control([{ count: COUNT }], async (count: number): Promise<views.BeaconClock> => {
    await this.beacon.mine({ slots: count });
    return this.clock();
  });

  /**
   * Passes epochs of 32 slots, and gives the clock.
   *
   * @example
   * await stakesim.ethereum.advanceEpochs(256);
   */
  readonly advanceEpochs = control([{ count: COUNT }], async (count: number): Promise<views.BeaconClock> => {
    await this.beacon.mine({ slots: count * (await this.head()).constants.SLOTS_PER_EPOCH });
    return this.clock();
  });

  /**
   * Passes time until a validator has a status.
   *
   * It stops at the first slot with that status. If none can come, it fails with the reason, and no time passes.
   *
   * @example
   * const [validator] = await stakesim.ethereum.addValidators();
   * await stakesim.ethereum.advanceUntil(validator, "active");
   */
  readonly advanceUntil = control(
    [{ validator: VALIDATOR }, { status: STATUS }],
    async (validator: BeaconValidatorRef, status: StatusFilter): Promise<views.BeaconValidator> => {
      const state = await this.head();
      const pubkey = pubkeyOf(state, "advanceUntil", validator);
      const outcome = forecast(state, pubkey, status);
      if ("reason" in outcome)
        refuse("advanceUntil", `${pubkey.slice(0, 12)}… cannot become ${status}: ${outcome.reason}`);
      await this.beacon.mine({ toSlot: outcome.slot });
      return this.validator(pubkey);
    },
  );

  /**
   * Sends a validator's voluntary exit.
   *
   * The next slot includes it. For a key that the simulator lacks, it goes unsigned.
   *
   * @example
   * const [validator] = await stakesim.ethereum.addValidators({ active: true });
   * await stakesim.ethereum.advanceEpochs(256);
   * const { exitEpoch } = await stakesim.ethereum.exit(validator);
   */
  readonly exit = control(
    [{ validator: VALIDATOR }],
    async (validator: BeaconValidatorRef): Promise<views.BeaconValidator> => {
      const [state, member] = await this.find("exit", validator);
      const refusal = refuseVoluntaryExit(state, member, state.epoch);
      if (refusal) refuse("exit", refusal.reason);
      const exit = { epoch: state.epoch, validatorIndex: member.index };
      const key = state.operators.get(member.pubkey)?.keyIndex;
      const signature = key === undefined ? G2_POINT_AT_INFINITY : signExit(state.config, key, exit);
      await this.beacon.submit([{ kind: "exit", ...exit, signature }]);
      return this.#afterOneSlot(member);
    },
  );

  /**
   * Signs an exit message to keep for later.
   *
   * It has the Beacon API's form. Nothing is sent.
   *
   * @example
   * const [validator] = await stakesim.ethereum.addValidators({ active: true });
   * const { message, signature } = await stakesim.ethereum.signExit(validator);
   */
  readonly signExit = control(
    [{ validator: VALIDATOR }],
    async (validator: BeaconValidatorRef): Promise<SignedExitJson> => {
      const [state, { index, pubkey }] = await this.find("signExit", validator);
      const exit = { epoch: state.epoch, validatorIndex: index };
      const key = state.operators.get(pubkey)?.keyIndex ?? refuse("signExit", OWN_KEYS_ONLY);
      return signedExitJson({ ...exit, signature: signExit(state.config, key, exit) });
    },
  );

  /**
   * Changes 0x00 credentials to a withdrawal address.
   *
   * The next slot includes the change.
   *
   * @example
   * const [validator] = await stakesim.ethereum.addValidators({ active: true });
   * const [alice] = await ethers.getSigners();
   * await stakesim.ethereum.changeCredentials(validator, alice);
   */
  readonly changeCredentials = control(
    [{ validator: VALIDATOR }, { address: ACCOUNT }],
    async (validator: BeaconValidatorRef, address: Address): Promise<views.BeaconValidator> => {
      const [state, member] = await this.find("changeCredentials", validator);
      const key = state.operators.get(member.pubkey)?.keyIndex ?? refuse("changeCredentials", OWN_KEYS_ONLY);
      const change = signBlsChange(state.config, key, member.index, address.toLowerCase() as Address);
      const refusal = refuseAdmission(state, change);
      if (refusal) refuse("changeCredentials", refusal.reason);
      await this.beacon.submit([change]);
      return this.#afterOneSlot(member);
    },
  );

  /**
   * Slashes a validator, which also makes it exit.
   *
   * @example
   * const [validator] = await stakesim.ethereum.addValidators({ active: true });
   * await stakesim.ethereum.slash(validator);
   */
  readonly slash = control(
    [{ validator: VALIDATOR }],
    async (validator: BeaconValidatorRef): Promise<views.BeaconValidator> => {
      const [{ epoch }, member] = await this.find("slash", validator);
      if (!isSlashableValidator(member, epoch))
        refuse("slash", `validator ${member.index} is ${statusOf(member, epoch)}, and cannot be slashed`);
      await this.beacon.submit([{ kind: "slash", validatorIndex: member.index }]);
      return this.validator(member);
    },
  );

  /**
   * Takes a validator offline, or brings it back.
   *
   * An offline validator misses every duty, from this epoch's on.
   *
   * @example
   * const [validator] = await stakesim.ethereum.addValidators({ active: true });
   * await stakesim.ethereum.setOnline(validator, false);
   */
  readonly setOnline = control(
    [{ validator: VALIDATOR }, { online: BOOLEAN }],
    async (validator: BeaconValidatorRef, online: boolean): Promise<void> => {
      const [, { index }] = await this.find("setOnline", validator);
      await this.beacon.submit([{ kind: "setOffline", validatorIndex: index, isOffline: !online }]);
    },
  );

  /**
   * Names who gets the tips of a validator's blocks.
   *
   * The key need not be a validator's yet.
   *
   * @example
   * const [validator] = await stakesim.ethereum.addValidators({ active: true });
   * const [alice] = await ethers.getSigners();
   * await stakesim.ethereum.setFeeRecipient(validator, alice);
   */
  readonly setFeeRecipient = control(
    [{ validator: VALIDATOR }, { address: ACCOUNT }],
    async (validator: BeaconValidatorRef, address: Address): Promise<void> => {
      const pubkey = pubkeyOf(await this.head(), "setFeeRecipient", validator);
      await this.beacon.submit([
        { kind: "operate", pubkey, operator: { feeRecipient: address.toLowerCase() as Address } },
      ]);
    },
  );

  /**
   * Gives a validator the next slot's block.
   *
   * By chance alone, a validator of 32 ETH gets a block in five months.
   *
   * @example
   * const [validator] = await stakesim.ethereum.addValidators({ active: true });
   * await stakesim.ethereum.propose(validator, { tipsGwei: 50_000_000n });
   */
  readonly propose = control(
    [{ validator: VALIDATOR }, { options: fields<ProposalOptions>({ tipsGwei: GWEI }) }],
    async (validator: BeaconValidatorRef, options: ProposalOptions = {}): Promise<views.BeaconValidator> => {
      const [{ slot, epoch, config }, member] = await this.find("propose", validator);
      if (!canPropose(member, Math.floor((slot + 1) / config.constants.SLOTS_PER_EPOCH)))
        refuse("propose", `validator ${member.index} is ${member.isOffline ? "offline" : statusOf(member, epoch)}`);
      const tips = Number(options.tipsGwei ?? config.tips);
      await this.beacon.submit([{ kind: "propose", validatorIndex: member.index, tips }]);
      return this.#afterOneSlot(member);
    },
  );

  async #afterOneSlot(validator: Member): Promise<views.BeaconValidator> {
    await this.beacon.mine({ slots: 1 });
    return this.validator(validator);
  }
}
