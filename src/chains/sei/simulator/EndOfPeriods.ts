import type { ContractFunctionReturnType } from "viem";
import { stringToHex } from "viem/utils";
import { blockless } from "../../../devnet/blockless";
import type { DevNode } from "../../../devnet/DevNode";
import type { Progress, Undo } from "../../../devnet/types";
import type { seiModulesAbi } from "../../../generated/abi/mocks";
import { govControls } from "./governance";

type Count = ContractFunctionReturnType<typeof seiModulesAbi, "nonpayable", "count">;

const MINES = /^eth_send|_mine$/;
const SUBMITTED = stringToHex("Sei submitProposal").slice(2);
const UNCOUNTED: Count = {
  isDone: false,
  turnout: { byOption: [0n, 0n, 0n, 0n], voted: 0n, bonded: 0n },
  voter: 0n,
  pageKey: "0x",
  row: 0n,
  backers: [],
};

/**
 * Deletes or tallies each proposal at the end of the block in which its period is over.
 *
 * Gov logs nothing, and asking after every block would slow them all. But no period can end sooner than the shortest
 * one after our last look, so the next can wait until then.
 */
export class EndOfPeriods {
  /** Whether a proposal may be open, so that every block's time matters. */
  isWaiting = true;
  private nextLook = 0n;

  constructor(private readonly node: DevNode) {}

  forget(): void {
    [this.isWaiting, this.nextLook] = [true, 0n];
  }

  remember(): () => void {
    const { isWaiting, nextLook } = this;
    return () => void ([this.isWaiting, this.nextLook] = [isWaiting, nextLook]);
  }

  /** On a node that we can hear, blocks without logs go unseen unless something is waiting. */
  listen(method: string): Promise<Undo> | undefined {
    const { heard } = this.node;
    if (heard === undefined || !MINES.test(method)) return undefined;
    return Promise.resolve(async () => {
      if (heard().some((signal) => signal.includes(SUBMITTED))) this.forget();
    });
  }

  async run({ head }: Progress): Promise<void> {
    const time = BigInt(head.timestamp);
    const read = govControls((call) => this.node.call(call));
    while (time >= this.nextLook) {
      const [id, endTime, shortestPeriod] = await read("due", []);
      this.isWaiting = id !== 0n;
      this.nextLook = endTime < time + shortestPeriod ? endTime : time + shortestPeriod;
      if (time < endTime) return;

      let count = UNCOUNTED;
      while (!count.isDone) count = await read("count", [id, count]);
      await govControls(blockless(this.node))("close", [id, count.turnout]);
    }
  }
}
