import type { Hex } from "viem";
import { isRecord } from "../../../common/isRecord";
import { messageOf } from "../../../common/StakesimError";
import type { Eip1193Provider } from "../../../devnet/types";

export const LOCAL_CHAIN_ID = 31_337;

/** The few reads that the checks make of any node. */
export class Chain {
  constructor(private readonly provider: Eip1193Provider) {}

  async send<T>(method: string, ...params: unknown[]): Promise<T> {
    return (await this.provider.request({ method, params })) as T;
  }

  async hasCode(address: unknown): Promise<boolean> {
    return (await this.send<Hex>("eth_getCode", address, "latest")) !== "0x";
  }

  /** Gives "0x" for a call that the contract refuses. A node that fails says nothing of the contract, so that throws. */
  async call(to: unknown, data: Hex, from?: string): Promise<Hex> {
    try {
      return await this.send<Hex>("eth_call", { to, data, ...(from === undefined ? {} : { from }) }, "latest");
    } catch (error) {
      const isRefusal =
        (isRecord(error) && error.code === 3) ||
        /revert|invalid ?(fe)?opcode|invalid jump|out of gas|VM exception|EVM error/i.test(messageOf(error));
      if (isRefusal) return "0x";
      throw error;
    }
  }
}
