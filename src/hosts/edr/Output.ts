import type { Hex } from "viem";
import { SIGNAL } from "../../devnet/reasons/signals";
import type { EdrConfig, EdrLogger } from "./types";

const RUNS_UNMINED = /^eth_(call|estimateGas)$|^debug_trace/;
const MINES = /^eth_send|_mine$/;

/** All that EDR tells its host on the side: console.log, its own log, gas and coverage. Ours is kept out of it. */
export class Output {
  /** Of the request that is running, or ran last. */
  signals: Hex[] = [];
  private ownMethod: string | undefined;
  private messages: string[] = [];

  /** Call it around each request. One runs at a time. */
  start(ownMethod?: string): void {
    [this.ownMethod, this.signals, this.messages] = [ownMethod, [], []];
  }

  end(): void {
    this.ownMethod = undefined;
  }

  logger(host: EdrLogger): EdrLogger {
    return {
      ...host,
      decodeConsoleLogInputsCallback: (inputs) => {
        const theirs = inputs.filter((input) => !this.takeSignal(input));
        return (this.messages = this.isReplay ? [] : host.decodeConsoleLogInputsCallback(theirs));
      },
      printLineCallback: (line, replace) => {
        // A control's block can run the user's contracts, whose messages are still wanted.
        const isShown =
          this.ownMethod === undefined ||
          (MINES.test(this.ownMethod) && this.messages.some((message) => message.trim() === line.trim()));
        if (isShown) host.printLineCallback(line, replace);
      },
    };
  }

  observability({
    codeCoverage,
    gasReport,
    ...rest
  }: NonNullable<EdrConfig["observability"]>): EdrConfig["observability"] {
    const unlessReplay = (observe: (data: unknown) => Promise<void>) => async (data: unknown) =>
      this.isReplay ? undefined : observe(data);
    return {
      ...rest,
      codeCoverage: codeCoverage && {
        ...codeCoverage,
        onCollectedCoverageCallback: unlessReplay(codeCoverage.onCollectedCoverageCallback),
      },
      gasReport: gasReport && {
        ...gasReport,
        onCollectedGasReportCallback: unlessReplay(gasReport.onCollectedGasReportCallback),
      },
    };
  }

  private get isReplay(): boolean {
    return this.ownMethod !== undefined && RUNS_UNMINED.test(this.ownMethod);
  }

  private takeSignal(input: ArrayBuffer | Uint8Array): boolean {
    const data: Hex = `0x${Buffer.from(new Uint8Array(input)).toString("hex")}`;
    return SIGNAL.test(data) && this.signals.push(data) > 0;
  }
}
