import type { Address } from "viem";
import { integer, type Rule } from "../../../common/checkFields";
import { control } from "../../../common/controls/control";
import { ACCOUNT, fields, optional, WEI } from "../../../common/controls/rules";
import { REASON_MARK } from "../../../common/errorFields";
import { StakesimError } from "../../../common/StakesimError";
import { warnOnce } from "../../../common/warnOnce";
import { type Caller, contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { WARNINGS_METHOD } from "../../../devnet/methods";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { monadStakingAbi } from "../../../generated/abi/monad";
import { MONAD_BLOCK_REWARD, MONAD_STAKING_CONTRACT_ADDRESS as address } from "../client/constants";
import type { EpochInfo } from "../client/types";
import { monadControls, NEW_VALIDATOR } from "./controls";
import { refuseFormerLayout } from "./layout";
import { Pace } from "./Pace";

/** A validator for `monad.addValidator`. */
export interface NewMonadValidator {
  /**
   * The id that a contract expects it to have. The default is the next one. Ids have no gaps, so those that are passed
   * over go to validators without stake, whose ids you can still name later.
   */
  id?: number;
  /** It owns the stake and may change the commission. The default is an address without a key. */
  authAddress?: Address;
  /** In wei. The default is 10,000,000 MON, the least that can be active. */
  stake?: bigint;
  /** Its part of each reward, where 1e18 is 100%. The default is 5%, which is `parseEther("0.05")`. */
  commission?: bigint;
}

/** The options of `monad.advanceEpochs`. */
export interface MonadEpochOptions {
  /** In wei. Before each epoch ends, every earning validator gets one block reward of this size. The default is none. */
  reward?: bigint;
}

/** As in IMonadControls.sol. */
const REWARDS_PER_CALL = 50n;

const ID = integer(0);
/** A commission of this size is surely meant in percent or in basis points. */
const SUSPECT = integer(1, 10_000);
const COMMISSION: Rule<bigint> = {
  ...WEI,
  expected: 'a bigint in which 1e18 is 100%, such as parseEther("0.05") for 5%',
  accepts: (value) => WEI.accepts(value) && (typeof value === "bigint" || !SUSPECT.accepts(value)),
  unit: "1e18 for 100%",
};

/** The controls that do what Monad's consensus does. Each step is mined in a block of its own, with the chain's events. */
export class MonadSimulator {
  readonly #node: DevNode;
  readonly #control: ReturnType<typeof monadControls>;
  readonly #pace: Pace;
  readonly #read: Caller<typeof monadStakingAbi>;

  /** @internal */
  constructor(node: DevNode) {
    this.#node = node;
    this.#control = monadControls(throughMiddleware(node));
    this.#pace = new Pace(node);
    this.#read = contract({ chain: "Monad", address, abi: monadStakingAbi }, (call) => node.call(call));
  }

  /**
   * Starts the next epoch, and gives its number.
   *
   * If the boundary block is still ahead, it passes that first. With `epochBlocks`, it mines up to the new epoch's
   * first block, and moves the time on by 300 ms for each block.
   *
   * @example
   * const epoch = await stakesim.monad.nextEpoch();
   */
  readonly nextEpoch = control([], async (): Promise<bigint> => {
    const schedule = await this.#pace.schedule();
    if (schedule === undefined) {
      await this.#pace.passLargeBoundary();
      return this.#control("nextEpoch", []);
    }
    await this.#pace.approach(schedule.nextEpochBlock);
    await this.#control("announceEpoch", []);
    return schedule.epoch + 1n;
  });

  /**
   * Passes several epochs, and gives the new epoch's number.
   *
   * @param count How many, up to 100,000.
   * @example
   * await stakesim.monad.advanceEpochs(10, { reward: ethers.parseEther("18") });
   */
  readonly advanceEpochs = control(
    [{ count: integer(0, 100_000) }, { options: fields<MonadEpochOptions>({ reward: WEI }) }],
    async (count: number, options: MonadEpochOptions = {}): Promise<bigint> => {
      const { reward } = options;
      for (let i = 0; i < count; i++)
        await (reward === undefined ? this.nextEpoch() : this.#rewardThenNextEpoch(reward));
      return (await this.epoch()).epoch;
    },
  );

  /**
   * Mines the boundary block, which starts the delay period.
   *
   * The next epoch's validators are chosen in that block.
   *
   * @example
   * await stakesim.monad.snapshot();
   */
  readonly snapshot = control([], async (): Promise<void> => {
    const schedule = await this.#pace.schedule();
    if (schedule?.inDelayPeriod) return this.#pace.refuseBoundary();
    if (schedule) await this.#pace.approach(schedule.boundaryBlock);
    if (schedule || (await this.#pace.passLargeBoundary())) await this.#node.send("evm_mine");
    else await this.#control("syscallSnapshot", []);
  });

  /**
   * Pays a validator one block reward.
   *
   * The reward is newly minted, and the validator's commission comes off first.
   *
   * @param amount In wei. The default is mainnet's 18 MON.
   * @example
   * await stakesim.monad.reward(1, ethers.parseEther("100"));
   */
  readonly reward = control(
    [{ validatorId: ID }, { amount: optional(WEI) }],
    async (validatorId: number, amount: bigint = MONAD_BLOCK_REWARD): Promise<void> => {
      await this.#control("reward", [BigInt(validatorId)], amount);
    },
  );

  /**
   * Names the proposer of every block from now on.
   *
   * It stays the proposer for as long as it earns. The id 0 names none. With `epochBlocks`, the proposer gets every
   * block's reward, and 0 lets the validators take turns again.
   *
   * @example
   * await stakesim.monad.setProposer(2);
   */
  readonly setProposer = control([{ validatorId: ID }], async (validatorId: number): Promise<void> => {
    await refuseFormerLayout(this.#node, "monad.setProposer");
    const [id, earning] = [BigInt(validatorId), await this.validators()];
    if (id !== 0n && !earning.includes(id))
      throw new StakesimError(
        `${REASON_MARK}Monad setProposer: not in validator set (validator ${id} proposes nothing in this epoch)`,
      );
    await this.#pace.storeRewards();
    await this.#control("setProposer", [id]);
  });

  /**
   * Registers a validator without keys, and gives its id.
   *
   * It earns once the next set of validators has taken over.
   *
   * @example
   * const id = await stakesim.monad.addValidator({ commission: ethers.parseEther("0.1") });
   */
  readonly addValidator = control(
    [
      {
        validator: fields<NewMonadValidator>({
          id: integer(1),
          authAddress: ACCOUNT,
          stake: WEI,
          commission: COMMISSION,
        }),
      },
    ],
    async (validator: NewMonadValidator = {}): Promise<bigint> => {
      const { id, authAddress, stake, commission } = { ...NEW_VALIDATOR, ...validator };
      if (SUSPECT.accepts(commission) && (await this.#node.send(WARNINGS_METHOD).catch(() => true)))
        warnOnce(`monad.addValidator: a commission of ${commission}n is almost none. It is ${COMMISSION.expected}.`);
      if (id === undefined) return this.#control("register", [authAddress, commission], stake);
      await refuseFormerLayout(this.#node, "A Monad validator's id");
      return this.#control("registerAs", [BigInt(id), authAddress, commission], stake);
    },
  );

  /**
   * Gives the ids of the validators that earn now.
   *
   * The largest stake comes first.
   *
   * @example
   * const [largest] = await stakesim.monad.validators();
   */
  readonly validators = control([], async (): Promise<bigint[]> => {
    const { inEpochDelayPeriod } = await this.epoch();
    const set = inEpochDelayPeriod ? "getSnapshotValidatorSet" : "getConsensusValidatorSet";
    const ids: bigint[] = [];
    for (;;) {
      const [isDone, , page] = await this.#read(set, [ids.length]);
      ids.push(...page);
      if (isDone) return ids;
    }
  });

  /**
   * Gives the epoch, and whether its delay period has begun.
   *
   * @example
   * const { epoch, inEpochDelayPeriod } = await stakesim.monad.epoch();
   */
  readonly epoch = control([], async (): Promise<EpochInfo> => {
    const [epoch, inEpochDelayPeriod] = await this.#read("getEpoch", []);
    return { epoch, inEpochDelayPeriod };
  });

  async #rewardThenNextEpoch(reward: bigint): Promise<void> {
    const before = await this.#pace.schedule();
    // The same validators earn on both sides of the boundary.
    if (before === undefined) await this.#pace.passLargeBoundary();
    let start = 0n;
    do start = await this.#control("rewardThenNextEpoch", [reward, start], REWARDS_PER_CALL * reward);
    while (start !== 0n);
    // The rewards' own blocks may have ended the epoch.
    if (before && (await this.epoch()).epoch === before.epoch) await this.nextEpoch();
  }
}
