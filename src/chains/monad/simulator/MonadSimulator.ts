import type { Address } from "viem";
import { ADDRESS, AMOUNT, check, checkFields, integer } from "../../../common/checkFields";
import { REASON_MARK } from "../../../common/errorFields";
import { StakesimError } from "../../../common/StakesimError";
import { type Caller, contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { monadStakingAbi } from "../../../generated/abi/monad";
import { MONAD_BLOCK_REWARD, MONAD_STAKING_CONTRACT_ADDRESS as address } from "../client/constants";
import type { EpochInfo } from "../client/types";
import { monadControls, NEW_VALIDATOR } from "./controls";

/** As in IMonadControls.sol. */
const REWARDS_PER_CALL = 50n;

export interface NewMonadValidator {
  /** Owns the stake and may change the commission. Default: an address without a key. */
  authAddress?: string;
  /** Default: 10,000,000 MON, the least that can be active. */
  stake?: bigint;
  /** 1e18 is 100%. Default: 5%. */
  commission?: bigint;
}

/** Does what Monad's consensus does. Each step is mined in a block of its own, with the chain's events. */
export class MonadSimulator {
  readonly #control: ReturnType<typeof monadControls>;
  readonly #read: Caller<typeof monadStakingAbi>;

  constructor(node: DevNode) {
    this.#control = monadControls(throughMiddleware(node));
    this.#read = contract({ chain: "Monad", address, abi: monadStakingAbi }, (call) => node.call(call));
  }

  async epoch(): Promise<EpochInfo> {
    const [epoch, inEpochDelayPeriod] = await this.#read("getEpoch", []);
    return { epoch, inEpochDelayPeriod };
  }

  /** The ids of the validators that earn in this epoch, largest stake first. */
  async validators(): Promise<bigint[]> {
    const { inEpochDelayPeriod } = await this.epoch();
    const set = inEpochDelayPeriod ? "getSnapshotValidatorSet" : "getConsensusValidatorSet";
    const ids: bigint[] = [];
    for (;;) {
      const [isDone, , page] = await this.#read(set, [ids.length]);
      ids.push(...page);
      if (isDone) return ids;
    }
  }

  /** Registers a validator without keys or signatures, and gives its id. It earns from the next set on. */
  async addValidator(validator: NewMonadValidator = {}): Promise<bigint> {
    checkFields("monad.addValidator", validator, { authAddress: ADDRESS, stake: AMOUNT, commission: AMOUNT });
    const {
      authAddress = NEW_VALIDATOR.authAddress,
      stake = NEW_VALIDATOR.stake,
      commission = NEW_VALIDATOR.commission,
    } = validator;
    return this.#control("register", [authAddress as Address, commission], stake);
  }

  /** One block reward, newly minted: mainnet's 18 MON, or `amount` wei. The validator's commission comes off first. */
  async reward(validatorId: bigint | number, amount: bigint = MONAD_BLOCK_REWARD): Promise<void> {
    check("monad.reward: the validator id", validatorId, integer(0));
    check("monad.reward: the amount", amount, AMOUNT);
    await this.#control("reward", [BigInt(validatorId)], amount);
  }

  /** Names the proposer of every block from now on, for as long as it earns. 0 names none. */
  async setProposer(validatorId: bigint | number): Promise<void> {
    check("monad.setProposer: the validator id", validatorId, integer(0));
    const [id, earning] = [BigInt(validatorId), await this.validators()];
    if (id !== 0n && !earning.includes(id))
      throw new StakesimError(
        `${REASON_MARK}Monad setProposer: not in validator set (validator ${id} proposes nothing in this epoch)`,
      );
    await this.#control("setProposer", [id]);
  }

  /** The boundary block: the next set is chosen, and the delay period begins. */
  async snapshot(): Promise<void> {
    await this.#control("syscallSnapshot", []);
  }

  /** Passes the boundary, if that is still ahead, and gives the new epoch. */
  nextEpoch(): Promise<bigint> {
    return this.#control("nextEpoch", []);
  }

  /** Gives the new epoch. Before each epoch ends, every earning validator gets one block reward of `reward`. */
  async advanceEpochs(count: number | bigint, options: { reward?: bigint } = {}): Promise<bigint> {
    check("monad.advanceEpochs: the count", count, integer(0, 100_000));
    checkFields("monad.advanceEpochs", options, { reward: AMOUNT });
    const { reward } = options;
    for (let i = 0; i < count; i++) await (reward === undefined ? this.nextEpoch() : this.#rewardThenNextEpoch(reward));
    return (await this.epoch()).epoch;
  }

  async #rewardThenNextEpoch(reward: bigint): Promise<void> {
    let start = 0n;
    do start = await this.#control("rewardThenNextEpoch", [reward, start], REWARDS_PER_CALL * reward);
    while (start !== 0n);
  }
}
