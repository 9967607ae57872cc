import type { Abi, AbiFunction, Address, Hex } from "viem";
import { decodeAbiParameters, encodeFunctionData, getAbiItem, numberToHex } from "viem/utils";
import { StakesimError } from "../../../common/StakesimError";
import type { DevNode } from "../../../devnet/DevNode";
import { monadStakingAbi } from "../../../generated/abi/monad";
import { MONAD_STAKING_CONTRACT_ADDRESS as to } from "../../../chains/monad/client/constants";
import { SYSTEM_SENDER } from "../../../chains/monad/simulator/controls";
import type { Resolve } from "../compare";
import { GAS, RELAYER } from "../transact";

export const ZERO = numberToHex(0, { size: 20 });

const FIRST_ACCOUNT = 0xacc00000;
const abi: Abi = monadStakingAbi;

/** A Monad scenario's chain, with its labels bound to addresses. */
export class Stage {
  readonly accounts: Map<string, Address>;
  /** What the precompile has paid each account. */
  readonly paid = new Map<Address, bigint>();
  /** The block-author address of each validator, by id from 1. */
  readonly authors: Address[] = [];

  constructor(
    readonly node: DevNode,
    labels: string[],
  ) {
    this.accounts = new Map(labels.map((label, index) => [label, numberToHex(FIRST_ACCOUNT + index, { size: 20 })]));
    this.accounts.set("zero", ZERO).set("system", SYSTEM_SENDER);
  }

  address(label: string): Address {
    const address = this.accounts.get(label);
    if (address === undefined) throw new StakesimError(`"${label}" is not one of the scenario's accounts`);
    return address;
  }

  /** A label stands wherever the chain gives an address. */
  readonly resolve: Resolve = (expected, actual) =>
    typeof expected === "string" && typeof actual === "string" ? (this.accounts.get(expected) ?? expected) : expected;

  encode(functionName: string, args: readonly unknown[]): Hex {
    return encodeFunctionData({ abi, functionName, args });
  }

  /** A getter's results, by name. */
  async read(name: string, ...args: unknown[]): Promise<Record<string, unknown>> {
    const { outputs } = getAbiItem({ abi, name }) as AbiFunction;
    const values = decodeAbiParameters(
      outputs,
      await this.node.call({ from: RELAYER, to, gas: GAS, data: this.encode(name, args) }),
    );
    return Object.fromEntries(outputs.map((output, index) => [output.name ?? "", values[index]]));
  }
}
