import type { Address } from "viem";
import { isRecord } from "../common/isRecord";
import type { DevNode } from "./DevNode";

/** Tells which transactions make a block in which no code runs. Such a block needs no looking at. */
export class PlainTransfers {
  private readonly codeless = new Set<string>();

  /** @param isAutomining Whether each transaction has had a block to itself, so that none can be waiting. */
  constructor(
    private readonly node: DevNode,
    public isAutomining: boolean,
  ) {}

  /** Call it for every request that may change the chain or its mining. */
  async isOne(method: string, [transaction]: readonly unknown[]): Promise<boolean> {
    if (/_set(Automine|IntervalMining)$/.test(method)) this.isAutomining = false;
    const to = this.isAutomining && method === "eth_sendTransaction" ? recipientOf(transaction) : undefined;
    if (to !== undefined && (this.codeless.has(to) || (await this.node.code(to).catch(() => undefined)) === "0x")) {
      this.codeless.add(to);
      return true;
    }
    // Anything else may put code somewhere.
    this.forget();
    return false;
  }

  forget(): void {
    this.codeless.clear();
  }
}

function recipientOf(transaction: unknown): Address | undefined {
  if (!isRecord(transaction) || transaction.authorizationList) return undefined;
  const { to, data = "0x", input = "0x" } = transaction;
  return typeof to === "string" && data === "0x" && input === "0x" ? (to as Address) : undefined;
}
