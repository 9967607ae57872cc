import type { Hex } from "viem";
import { revertDataOf, transactionHashOf } from "../common/errorFields";
import type { Warn } from "../common/warnOnce";
import { bar } from "./bar";
import type { DevNode } from "./DevNode";
import { executionOf } from "./execution";
import { explain, explanationFor, OPAQUE_FAILURE_CODE, REVERTED } from "./reasons/explain";
import { keepReport, reportOfNewTransaction } from "./reasons/findReport";
import { listenToTransaction } from "./reasons/listen";
import { reportOfFailure } from "./reasons/reportOfFailure";
import { type Heard, interpret } from "./reasons/signals";
import { automined } from "./receipts";
import type { Driver, Report, Undo } from "./types";

/** Runs a call, an estimate or a transaction under the chains' rules, and says why it failed. */
export class Executor {
  private readonly examiners: readonly Driver[];

  constructor(
    private readonly node: DevNode,
    private readonly drivers: readonly Driver[],
    private readonly warn: Warn,
  ) {
    this.examiners = drivers.filter((driver) => "examine" in driver);
  }

  async run(method: string, params: readonly unknown[], send: () => Promise<unknown>): Promise<unknown> {
    const scenes: Undo[] = [];
    try {
      const verdict = this.examiners.length > 0 ? await this.examine(method, params, scenes) : undefined;
      let result: unknown;
      try {
        result = await send();
      } catch (error) {
        const hash = transactionHashOf(error);
        // Without a hash the node refused it, for a reason of its own.
        const report = (hash && verdict) ?? (await reportOfFailure(this.node, error, method, params));
        if (hash) keepReport(this.node, hash, report);
        throw report ? this.explained(error, report) : error;
      }
      if (this.node.heard) this.noteSuccess(method, result, verdict);
      else if (method.startsWith("eth_send")) await this.awaitMining(result, verdict);
      return result;
    } finally {
      for (const clear of scenes.reverse()) await clear();
    }
  }

  /** Gives the failure that a transaction has been made to meet. Anything else that is to fail, fails here. */
  private async examine(method: string, params: readonly unknown[], scenes: Undo[]): Promise<Report | undefined> {
    const execution = await executionOf(method, params);
    if (execution === undefined) return undefined;
    for (const driver of this.examiners) {
      const { failure, clear } = (await driver.examine?.(execution)) ?? {};
      if (clear) scenes.push(clear);
      if (failure === undefined) continue;
      // In a block with others it could not be failed alone.
      if (!execution.isSent || !(await this.node.send("hardhat_getAutomine")))
        throw this.explained(Object.assign(new Error(REVERTED), { code: OPAQUE_FAILURE_CODE, data: "0x" }), failure);
      scenes.push(await bar(this.node, execution.call));
      return failure;
    }
    return undefined;
  }

  private explained(error: unknown, report: Report): unknown {
    return explain(error, explanationFor(report, revertDataOf(error), this.drivers));
  }

  /** A transaction may still have failed, on a node that is set not to throw. */
  private noteSuccess(method: string, result: unknown, verdict: Report | undefined): void {
    const signals = this.node.heard?.() ?? [];
    const heard = signals.length > 0 ? interpret(signals) : undefined;
    if (method.startsWith("eth_send")) keepReport(this.node, result, verdict ?? heard?.report);
    this.warnOfStarving(heard);
  }

  /** Anvil answers before it mines, and throws for no failure. A reason is best found before the block is ended. */
  private async awaitMining(result: unknown, verdict: Report | undefined): Promise<void> {
    const hash = typeof result === "string" ? (result as Hex) : transactionHashOf(result);
    const receipt = hash && (await automined(this.node, hash));
    if (!hash || !receipt) return;
    const nothing = (): undefined => undefined;
    if (receipt.status === "0x0")
      return keepReport(this.node, hash, verdict ?? (await reportOfNewTransaction(this.node, hash).catch(nothing)));
    this.warnOfStarving(await listenToTransaction(this.node, hash).catch(nothing));
  }

  private warnOfStarving(heard: Heard | undefined): void {
    for (const { reason } of heard?.starved ?? [])
      this.warn(`${reason}. A contract caught that, so this run may differ from the chain's.`, reason.split(":")[0]);
  }
}
