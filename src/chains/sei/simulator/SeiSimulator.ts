import type { Hex } from "viem";
import { ADDRESS, AMOUNT, check, checkFields, integer, TEXT } from "../../../common/checkFields";
import { type Caller, contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { seiStakingAbi } from "../../../generated/abi/sei";
import { SEI_STAKING_ADDRESS as address } from "../client/constants";
import type { SeiValidator } from "../client/types";
import { addValidator, type NewSeiValidator, type SeiControls, seiControls } from "./controls";
import { PARAM_RULES, parseFraction, type SeiParams, withParams } from "./params";

/** A seivaloper1… address, or a validator that has one. */
export type ValidatorRef = string | { operatorAddress: string };

export interface Slash {
  /** The part of the stake to burn, as decimal text. On mainnet it is "0". */
  factor: string;
  /** The validator's stake at the infraction, in whole SEI. Default: its stake now. */
  power?: bigint | number;
  /** Unbondings and redelegations made since this block are slashed too. Default: this block, which spares them. */
  infractionHeight?: bigint | number;
}

const CURRENT = 2n ** 256n - 1n;

/** Does what Sei's consensus and governance do. Each control is mined in a block of its own. */
export class SeiSimulator {
  readonly #control: SeiControls;
  readonly #readChain: SeiControls;
  readonly #read: Caller<typeof seiStakingAbi>;

  constructor(node: DevNode) {
    this.#control = seiControls(throughMiddleware(node));
    this.#readChain = seiControls((call) => node.call(call));
    this.#read = contract({ chain: "Sei", address, abi: seiStakingAbi }, (call) => node.call(call));
  }

  /** All validators, whatever their status, in the chain's order. */
  async validators(): Promise<SeiValidator[]> {
    const all: SeiValidator[] = [];
    let key: Hex = "0x";
    do {
      const page: { validators: readonly SeiValidator[]; nextKey: Hex } = await this.#read("validators", ["", key]);
      all.push(...page.validators);
      key = page.nextKey;
    } while (key !== "0x");
    return all;
  }

  /** Creates a validator under the rules of `createValidator`, with newly minted stake. */
  async addValidator(validator: NewSeiValidator = {}): Promise<SeiValidator> {
    checkFields("sei.addValidator", validator, {
      operator: ADDRESS,
      stake: AMOUNT,
      moniker: TEXT,
      commissionRate: TEXT,
      commissionMaxRate: TEXT,
      commissionMaxChangeRate: TEXT,
      minSelfDelegationUsei: AMOUNT,
    });
    return this.#read("validator", [await addValidator(this.#control, validator)]);
  }

  /** Mints `amount` wei, a multiple of 1e12, for the validator and its delegators. Commission comes off first. */
  async reward(validator: ValidatorRef, amount: bigint): Promise<void> {
    check("sei.reward: the amount", amount, AMOUNT);
    await this.#control("reward", [operatorOf(validator)], amount);
  }

  /** Gives the usei burnt from the validator's own tokens. It does not jail; the chain would go on to do that. */
  async slash(validator: ValidatorRef, slash: Slash): Promise<bigint> {
    checkFields("sei.slash", slash, { factor: TEXT, power: integer(0), infractionHeight: integer(0) });
    const { factor, power = CURRENT, infractionHeight = CURRENT } = slash;
    return this.#control("slash", [
      operatorOf(validator),
      parseFraction(factor, "sei.slash.factor"),
      BigInt(power),
      BigInt(infractionHeight),
    ]);
  }

  /** The validator leaves the bonded set and starts to unbond. */
  async jail(validator: ValidatorRef): Promise<void> {
    await this.#control("setJailed", [operatorOf(validator), true]);
  }

  async unjail(validator: ValidatorRef): Promise<void> {
    await this.#control("setJailed", [operatorOf(validator), false]);
  }

  /** Changes only the parameters given. Open entries keep their completion times. */
  async setParams(params: SeiParams): Promise<void> {
    checkFields("sei.setParams", params, PARAM_RULES);
    await this.#control("configure", [withParams(await this.#readChain("settings", []), params)]);
  }
}

function operatorOf(validator: ValidatorRef | undefined): string {
  const text = typeof validator === "object" ? validator.operatorAddress : validator;
  check("The validator", text, { ...TEXT, expected: "a seivaloper1… address" });
  return text as string;
}
