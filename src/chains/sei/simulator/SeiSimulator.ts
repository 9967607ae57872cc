import type { Hex } from "viem";
import { BOOLEAN, integer, type Rule, TEXT } from "../../../common/checkFields";
import { control } from "../../../common/controls/control";
import { ACCOUNT, amount, fields, WEI, withUnit } from "../../../common/controls/rules";
import { isRecord } from "../../../common/isRecord";
import { type Caller, contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { seiStakingAbi } from "../../../generated/abi/sei";
import { SEI_STAKING_ADDRESS as address, WEI_PER_USEI } from "../client/constants";
import type { SeiValidator } from "../client/types";
import { addValidator, type NewSeiValidator, type SeiControls, seiControls, setApr } from "./controls";
import {
  GOV_RULES,
  type GovControls,
  govControls,
  type NewSeiProposal,
  type SeiGovParams,
  type SeiProposal,
  type SeiVote,
  toProposal,
  toSettings,
  toVote,
} from "./governance";
import { IMPORT, type ImportedSeiState, importState, type SeiImport } from "./importing/importState";
import { FRACTION, PARAM_RULES, parseFraction, type SeiParams, withParams } from "./params";

/** A validator's seivaloper1… address, or a validator as `sei.validators()` gives it. */
export type ValidatorRef = string | { operatorAddress: string };

/** A penalty for `sei.slash`. */
export interface Slash {
  /** The part of the stake to burn, as decimal text in which "1" is 100%. On mainnet it is "0". */
  factor: string;
  /** The validator's stake at the infraction, in whole SEI. The default is its stake now. */
  power?: number;
  /** Unbondings and redelegations made since this block are slashed too. The default is this block, which spares them. */
  infractionHeight?: number;
}

const CURRENT = 2n ** 256n - 1n;

const VALIDATOR: Rule<ValidatorRef> = {
  expected: "a seivaloper1… address",
  accepts: (value) => TEXT.accepts(isRecord(value) ? value.operatorAddress : value),
};

const NEW_VALIDATOR = fields<NewSeiValidator>({
  operator: ACCOUNT,
  operatorAddress: TEXT,
  stake: WEI,
  moniker: TEXT,
  commissionRate: FRACTION,
  commissionMaxRate: FRACTION,
  commissionMaxChangeRate: FRACTION,
  minSelfDelegationUsei: amount("usei", 0n, 2n ** 128n, "2^128"),
});

const SLASH = fields<Slash>(
  { factor: FRACTION, power: withUnit(integer(0), "SEI"), infractionHeight: integer(0) },
  "factor",
);

const PROPOSAL_ID: Rule<bigint> = { ...integer(0), convert: (value) => BigInt(value as bigint) };

const NEW_PROPOSAL = fields<NewSeiProposal>({ title: TEXT, expedited: BOOLEAN, deposit: WEI });

/** The controls that do what Sei's consensus and governance do. Each is mined in a block of its own. */
export class SeiSimulator {
  readonly #node: DevNode;
  readonly #control: SeiControls;
  readonly #readChain: SeiControls;
  readonly #read: Caller<typeof seiStakingAbi>;
  readonly #controlGov: GovControls;
  readonly #readGov: GovControls;

  /** @internal */
  constructor(node: DevNode) {
    this.#node = node;
    this.#control = seiControls(throughMiddleware(node));
    this.#readChain = seiControls((call) => node.call(call));
    this.#read = contract({ chain: "Sei", address, abi: seiStakingAbi }, (call) => node.call(call));
    this.#controlGov = govControls(throughMiddleware(node));
    this.#readGov = govControls((call) => node.call(call));
  }

  /**
   * Lists all validators, whatever their status.
   *
   * They come in the chain's order.
   *
   * @example
   * const [{ operatorAddress }] = await stakesim.sei.validators();
   */
  readonly validators = control([], async (): Promise<SeiValidator[]> => {
    const all: SeiValidator[] = [];
    let key: Hex = "0x";
    do {
      const page: { validators: readonly SeiValidator[]; nextKey: Hex } = await this.#read("validators", ["", key]);
      all.push(...page.validators);
      key = page.nextKey;
    } while (key !== "0x");
    return all;
  });

  /**
   * Creates a validator with newly minted stake.
   *
   * The rules of the precompile's `createValidator` apply.
   *
   * @example
   * const validator = await stakesim.sei.addValidator({ commissionRate: "0.1" });
   */
  readonly addValidator = control(
    [{ validator: NEW_VALIDATOR }],
    async (validator: NewSeiValidator = {}): Promise<SeiValidator> =>
      this.#read("validator", [await addValidator(this.#control, validator)]),
  );

  /**
   * Mints a reward for a validator and its delegators.
   *
   * The validator's commission comes off first.
   *
   * @param amount In wei, and a multiple of 1e12, which is one usei.
   * @example
   * const [validator] = await stakesim.sei.validators();
   * await stakesim.sei.reward(validator, ethers.parseEther("10"));
   */
  readonly reward = control(
    [{ validator: VALIDATOR }, { amount: WEI }],
    async (validator: ValidatorRef, amount: bigint): Promise<void> => {
      await this.#control("reward", [operatorOf(validator)], amount);
    },
  );

  /**
   * Burns part of a validator's stake.
   *
   * It gives the usei burnt from the validator's own tokens. It does not jail, as the chain would go on to do.
   *
   * @example
   * const [validator] = await stakesim.sei.validators();
   * const burntUsei = await stakesim.sei.slash(validator, { factor: "0.05" });
   */
  readonly slash = control(
    [{ validator: VALIDATOR }, { slash: SLASH }],
    async (validator: ValidatorRef, slash: Slash): Promise<bigint> =>
      this.#control("slash", [
        operatorOf(validator),
        parseFraction(slash.factor, "sei.slash.factor"),
        BigInt(slash.power ?? CURRENT),
        BigInt(slash.infractionHeight ?? CURRENT),
      ]),
  );

  /**
   * Takes a validator out of the bonded set.
   *
   * It then starts to unbond.
   *
   * @example
   * const [validator] = await stakesim.sei.validators();
   * await stakesim.sei.jail(validator);
   */
  readonly jail = control([{ validator: VALIDATOR }], async (validator: ValidatorRef): Promise<void> => {
    await this.#control("setJailed", [operatorOf(validator), true]);
  });

  /**
   * Lets a jailed validator back into the bonded set.
   *
   * @example
   * const [validator] = await stakesim.sei.validators();
   * await stakesim.sei.jail(validator);
   * await stakesim.sei.unjail(validator);
   */
  readonly unjail = control([{ validator: VALIDATOR }], async (validator: ValidatorRef): Promise<void> => {
    await this.#control("setJailed", [operatorOf(validator), false]);
  });

  /**
   * Changes the given staking parameters, as governance would.
   *
   * Open unbondings and redelegations keep their completion times.
   *
   * @example
   * await stakesim.sei.setParams({ unbondingTime: 60 });
   */
  readonly setParams = control(
    [{ params: fields<SeiParams>(PARAM_RULES) }],
    async ({ apr, ...params }: SeiParams = {}): Promise<void> => {
      const rate = apr === undefined ? undefined : parseFraction(apr, "apr");
      if (rate === undefined || Object.keys(params).length > 0)
        await this.#control("configure", [withParams(await this.#readChain("settings", []), params)]);
      if (rate !== undefined) await setApr(this.#control, this.#readChain, rate);
    },
  );

  /**
   * Copies a live chain's validators, and some accounts' positions.
   *
   * They take the place of all staking state that was here, and the chain's parameters come with them. Everything is
   * read at one block. If anything fails, nothing changes. The result lists what had to be assumed.
   *
   * @example
   * const accounts = ["0x72906E861d2D753e4CCF0034024ba5e0878066dC"];
   * const { assumptions } = await stakesim.sei.importState({ rpcUrl: process.env.SEI_RPC_URL, accounts });
   */
  readonly importState = control([{ options: IMPORT }], (options: SeiImport = {}): Promise<ImportedSeiState> =>
    importState(this.#node, options),
  );

  /**
   * Opens a text proposal with a newly minted deposit, and gives its id.
   *
   * @example
   * const id = await stakesim.sei.openProposal({ expedited: true });
   */
  readonly openProposal = control(
    [{ proposal: NEW_PROPOSAL }],
    async ({ title = "Proposal", expedited = false, deposit }: NewSeiProposal = {}): Promise<bigint> => {
      const { minDepositUsei, expeditedMinDepositUsei } = await this.#readGov("settings", []);
      const minimum = (expedited ? expeditedMinDepositUsei : minDepositUsei) * WEI_PER_USEI;
      return this.#controlGov("openProposal", [title, expedited], deposit ?? minimum);
    },
  );

  /**
   * Gives a proposal's status, deposits and tally.
   *
   * @example
   * const { status, endTime } = await stakesim.sei.proposal(await stakesim.sei.openProposal());
   */
  readonly proposal = control([{ id: PROPOSAL_ID }], async (id: bigint): Promise<SeiProposal> =>
    toProposal(await this.#readGov("proposal", [id])),
  );

  /**
   * Lists the votes on a proposal that is still open.
   *
   * They come in the order of each voter's first vote. As on the chain, a tally deletes them.
   *
   * @example
   * const votes = await stakesim.sei.votes(await stakesim.sei.openProposal());
   */
  readonly votes = control([{ id: PROPOSAL_ID }], async (id: bigint): Promise<SeiVote[]> =>
    (await this.#readGov("votes", [id])).map(toVote),
  );

  /**
   * Changes the given parameters of governance.
   *
   * Periods that have begun keep their ends.
   *
   * @example
   * await stakesim.sei.setGovParams({ votingPeriod: 60 });
   */
  readonly setGovParams = control(
    [{ params: fields<SeiGovParams>(GOV_RULES) }],
    async (params: SeiGovParams = {}): Promise<void> => {
      await this.#controlGov("configure", [{ ...(await this.#readGov("settings", [])), ...toSettings(params) }]);
    },
  );
}

function operatorOf(validator: ValidatorRef): string {
  return typeof validator === "object" ? validator.operatorAddress : validator;
}
