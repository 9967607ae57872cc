import type { Address } from "viem";
import { isHash, keccak256, stringToHex } from "viem/utils";
import { isRecord } from "../../../common/isRecord";
import { StakesimError } from "../../../common/StakesimError";
import { DevNode } from "../../../devnet/DevNode";
import type { Block } from "../../../devnet/types";
import { scenarioAccountCode } from "../../../generated/code/replay";
import type { Simulation } from "../../Simulation";
import type { Resolve } from "../compare";
import { parse } from "../schema";
import { fund } from "../transact";
import { type Account, type Reference, referenceSchema } from "./format";

/** A Sei scenario's chain, with its accounts and the blocks of its steps so far. */
export class Stage {
  readonly node: DevNode;
  readonly blocks = new Map<string, Block>();

  constructor(
    readonly sim: Simulation,
    readonly accounts: ReadonlyMap<string, Account>,
  ) {
    this.node = new DevNode(sim.provider);
  }

  account(name: string): Account {
    const account = this.accounts.get(name);
    if (account === undefined) throw new StakesimError(`"${name}" is not one of the file's accounts`);
    return account;
  }

  async placeContract(address: Address): Promise<void> {
    await this.node.place(address, scenarioAccountCode);
    await fund(this.node, address);
  }

  async balances(): Promise<Map<string, bigint>> {
    const balances = new Map<string, bigint>();
    for (const [name, { evm }] of this.accounts) balances.set(name, await this.node.balance(evm));
    return balances;
  }

  valueOf(reference: Reference | bigint): bigint {
    if (typeof reference === "bigint") return reference;
    const id = "heightOf" in reference ? reference.heightOf : reference.timeOf;
    const block = this.blocks.get(id);
    if (block === undefined) throw new StakesimError(`no earlier step has the id "${id}"`);
    return "heightOf" in reference ? BigInt(block.number) : BigInt(block.timestamp) + (reference.plus ?? 0n);
  }

  readonly resolve: Resolve = (value, actual) => {
    if (isRecord(value) && ("heightOf" in value || "timeOf" in value))
      return this.valueOf(parse(referenceSchema, value));
    // An indexed string is given unhashed.
    const isHashed =
      typeof actual === "string" && isHash(actual) && typeof value === "string" && !value.startsWith("0x");
    return isHashed ? keccak256(stringToHex(value)) : value;
  };
}
