import { blockless } from "../../../devnet/blockless";
import type { DevNode } from "../../../devnet/DevNode";
import { mined } from "../../../devnet/systemCalls";
import type { Progress } from "../../../devnet/types";
import { SEI_STAKING_ADDRESS } from "../client/constants";
import { seiControls } from "./controls";

/** So many are done inside the block itself, which is exact but slow. The rest get blocks of their own. */
const BLOCKLESS_ITEMS = 20;
const MINED_ITEMS = 50;
const NEVER = 2n ** 256n - 1n;

/** Changes the bonded set and pays out what has matured, after each block in which that may be due. */
export class EndOfBlock {
  /** When something next matures; unknown after a control or a rewind. */
  private nextTime: bigint | undefined;

  constructor(private readonly node: DevNode) {}

  get isWaiting(): boolean {
    return this.nextTime !== NEVER;
  }

  forget(): void {
    this.nextTime = undefined;
  }

  remember(): () => void {
    const { nextTime } = this;
    return () => void (this.nextTime = nextTime);
  }

  async run({ head, mayHaveLogs }: Progress): Promise<boolean> {
    const time = BigInt(head.timestamp);
    if (this.nextTime !== undefined && time < this.nextTime && !mayHaveLogs(SEI_STAKING_ADDRESS)) return false;

    const read = seiControls((call) => this.node.call(call));
    for (let round = 0; ; round++) {
      const [misplaced, nextTime] = await read("due", []);
      if (misplaced.length === 0 && time < nextTime) {
        this.nextTime = nextTime;
        return round > 1;
      }
      const [run, limit] = round === 0 ? [blockless(this.node), BLOCKLESS_ITEMS] : [mined(this.node), MINED_ITEMS];
      await seiControls(run)("endBlock", [misplaced.slice(0, limit), time, BigInt(limit)]);
    }
  }
}
