import type { Abi, Address, ContractFunctionArgs, ContractFunctionName, ContractFunctionReturnType, Hex } from "viem";
import { decodeFunctionResult, encodeFunctionData, numberToHex } from "viem/utils";
import { RequestError } from "../../../../common/fetchJson";
import { isRecord } from "../../../../common/isRecord";
import { isPassingFault, isRateLimit, NotYetError, patiently } from "../../../../common/patiently";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import type { Outcome } from "../../../../common/upstream";
import { seiAddrAbi, seiDistributionAbi, seiStakingAbi } from "../../../../generated/abi/sei";
import { SEI_ADDR_ADDRESS, SEI_DISTRIBUTION_ADDRESS, SEI_STAKING_ADDRESS } from "../../client/constants";

export type Ask = (method: string, params: unknown[]) => Promise<Outcome>;

export interface PinnedBlock {
  number: number;
  hash: Hex;
  time: number;
}

const ABI = [...seiStakingAbi, ...seiDistributionAbi, ...seiAddrAbi] as const;
type Getter = ContractFunctionName<typeof ABI, "view">;
type Args<name extends Getter> = ContractFunctionArgs<typeof ABI, "view", name>;
export type Answer<name extends Getter> = ContractFunctionReturnType<typeof ABI, "view", name>;

const ELSEWHERE: Partial<Record<Getter, Address>> = {
  rewards: SEI_DISTRIBUTION_ADDRESS,
  getSeiAddr: SEI_ADDR_ADDRESS,
  getEvmAddr: SEI_ADDR_ADDRESS,
};
/** The pauses double from 100 ms. So a rate limit is waited out for about a minute, and other faults for seconds. */
const PATIENCE = { pollingInterval: 400 };
const [TRIES_WHEN_LIMITED, TRIES] = [10, 5];

/** Sei's getters on another node, all at one block. */
export class Source {
  private failure: Error | undefined;

  private constructor(
    private readonly ask: Ask,
    readonly block: PinnedBlock,
  ) {}

  static async at(ask: Ask, number: number | undefined): Promise<Source> {
    return new Source(ask, await blockOf(ask, number));
  }

  /** Behind one URL there may be several nodes, or a dev node that was rewound. */
  async checkUnchanged(): Promise<void> {
    if ((await blockOf(this.ask, this.block.number)).hash !== this.block.hash)
      throw new StakesimError(`The node's block ${this.block.number} changed while it was being read`);
  }

  async get<name extends Getter>(name: name, args: Args<name>): Promise<Answer<name>> {
    const answer = await this.find(name, args);
    if (answer !== undefined) return answer;
    throw (this.failure ??= new StakesimError(`${this.describe(name, args)} reverted`, {
      details: "The node must be Sei's, of version 6.3 or later, and must still hold that block's state",
    }));
  }

  /** Gives nothing only if the node says that the call reverted. */
  async find<name extends Getter>(functionName: name, args: Args<name>): Promise<Answer<name> | undefined> {
    const getter = { abi: ABI as Abi, functionName: functionName as string };
    const to = ELSEWHERE[functionName] ?? SEI_STAKING_ADDRESS;
    const call = { to, data: encodeFunctionData({ ...getter, args: args as readonly unknown[] }) };
    const read = async (): Promise<unknown> => {
      // Once the import has failed, those who still have work stop too.
      if (this.failure) throw this.failure;
      const outcome = await this.ask("eth_call", [call, numberToHex(this.block.number)]);
      if (outcome.error && /\breverted\b/i.test(outcome.error.message) && !isRateLimit(outcome.error)) return undefined;
      return decode(getter, resultOf(outcome));
    };
    try {
      return (await retrying(this.describe(functionName, args), read)) as Answer<name> | undefined;
    } catch (error) {
      throw (this.failure ??= error as Error);
    }
  }

  /** Every row of a paged getter. */
  async list<Row>(page: (key: Hex) => Promise<[rows: readonly Row[], nextKey: Hex]>): Promise<Row[]> {
    const all: Row[] = [];
    let key: Hex = "0x";
    do {
      const [rows, nextKey] = await page(key);
      if (nextKey !== "0x" && nextKey <= key) throw new StakesimError("The node's pages go round in a circle");
      all.push(...rows);
      key = nextKey;
    } while (key !== "0x");
    return all;
  }

  private describe(name: string, args: unknown): string {
    const named = (args as unknown[]).filter((arg) => arg !== "" && arg !== "0x");
    return `${name}(${named.join(", ")}) at block ${this.block.number}`;
  }
}

function blockOf(ask: Ask, number: number | undefined): Promise<PinnedBlock> {
  return retrying(number === undefined ? "The latest block" : `Block ${number}`, async () => {
    const tag = number === undefined ? "latest" : numberToHex(number);
    const block = resultOf(await ask("eth_getBlockByNumber", [tag, false]));
    if (!isRecord(block) || typeof block.hash !== "string") throw new NotYetError("The node does not have it");
    return { number: number ?? Number(block.number), hash: block.hash as Hex, time: Number(block.timestamp) };
  });
}

async function retrying<T>(subject: string, read: () => Promise<T>): Promise<T> {
  let faults = 0;
  const isPassing = (error: unknown): boolean => isRateLimit(error) || (isPassingFault(error) && ++faults < TRIES);
  try {
    return await patiently(PATIENCE, read, isPassing, TRIES_WHEN_LIMITED);
  } catch (error) {
    throw new StakesimError(`${subject} could not be read`, { details: messageOf(error) });
  }
}

function resultOf({ result, error, fault }: Outcome): unknown {
  if (fault) throw new RequestError(fault.message, fault.status, fault.retryAfterMs);
  if (error) throw new NotYetError(`The node said "${error.message}" (${String(error.code)})`);
  return result;
}

function decode(getter: { abi: Abi; functionName: string }, data: unknown): unknown {
  if (data === "0x") throw new NotYetError("The answer is empty, so the node is not Sei's");
  try {
    return decodeFunctionResult({ ...getter, data: data as Hex });
  } catch {
    throw new NotYetError("The answer is missing or cut short");
  }
}
