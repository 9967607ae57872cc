import type { Hex } from "viem";
import { numberToHex } from "viem/utils";
import type { BeaconChain } from "../../beacon";
import type { BeaconBackend, ExecutionBlock } from "../../beacon/api/types";
import { type Config, timeAt } from "../../beacon/config";
import type { Operation } from "../../beacon/types";
import type { DevNode } from "../../../../devnet/DevNode";
import type { Excerpt } from "../importing/types";
import { Follower } from "./Follower";
import {
  IMPORT_METHOD,
  type Leap,
  MINE_METHOD,
  POSITION_METHOD,
  type Reading,
  RESERVE_METHOD,
  SUBMIT_METHOD,
} from "./protocol";
import { Replay } from "./Replay";

/** The beacon chain as a reader sees it. The driver may be in another process. */
export class Replica implements BeaconBackend {
  private replay: Replay | undefined;

  constructor(private readonly node: DevNode) {}

  /** Take what you need from it before the next `await`, as it changes in place. */
  async read(): Promise<BeaconChain> {
    return (await this.caughtUp()).chain;
  }

  /** For a reader that must await, and needs the chain to hold still meanwhile. */
  async hold<T>(work: (chain: BeaconChain) => Promise<T>): Promise<T> {
    return (await this.caughtUp()).hold(work);
  }

  async submit(operations: readonly Operation[]): Promise<void> {
    await this.node.send(SUBMIT_METHOD, operations);
  }

  adopt(excerpt: Excerpt): Promise<string[]> {
    return this.node.send(IMPORT_METHOD, excerpt);
  }

  async mine(leap: Leap): Promise<void> {
    await this.node.send(MINE_METHOD, leap);
  }

  reserveKeys(count: number): Promise<number> {
    return this.node.send(RESERVE_METHOD, count);
  }

  async chainId(): Promise<number> {
    return Number(await this.node.send<Hex>("eth_chainId"));
  }

  async executionBlock(config: Config, slot: number): Promise<ExecutionBlock> {
    const end = timeAt(config, slot + 1);
    const at = (tag: string): Promise<ExecutionBlock> => this.node.send("eth_getBlockByNumber", tag, false);
    const head = await at("latest");
    if (Number(head.timestamp) < end) return head;
    let [low, high] = [0, Number(head.number)];
    // Back from the head in growing steps, as the slots asked for are mostly recent.
    for (let step = 1; high - low > 1; step *= 2) {
      const probe = Math.max(high - step, Math.floor((low + high) / 2));
      if (Number((await at(numberToHex(probe))).timestamp) < end) low = probe;
      else high = probe;
    }
    return at(numberToHex(low));
  }

  private async caughtUp(): Promise<Replay> {
    if (!(this.replay instanceof Follower)) {
      const { driver } = await this.node.send<Reading>(POSITION_METHOD);
      this.replay = Replay.of(driver) ?? new Follower(driver);
    }
    if (this.replay instanceof Follower) await this.replay.catchUp(this.node);
    return this.replay;
  }
}
