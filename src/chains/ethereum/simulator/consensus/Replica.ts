import type { Hex } from "viem";
import { numberToHex } from "viem/utils";
import { BeaconChain } from "../../beacon";
import type { BeaconBackend, ExecutionBlock } from "../../beacon/api/types";
import { type Config, timeAt } from "../../beacon/config";
import type { Operation } from "../../beacon/types";
import { Turns } from "../../../../common/Turns";
import type { DevNode } from "../../../../devnet/DevNode";
import { Journal } from "../../../../devnet/Journal";
import {
  type Entry,
  type Leap,
  MINE_METHOD,
  type Position,
  POSITION_METHOD,
  RESERVE_METHOD,
  SUBMIT_METHOD,
} from "./protocol";

/** The beacon chain as a reader sees it: worked out from the journal, so the driver may be in another process. */
export class Replica implements BeaconBackend {
  private readonly journal: Journal<Entry>;
  private readonly turns = new Turns();
  private chain: BeaconChain | undefined;

  constructor(private readonly node: DevNode) {
    this.journal = new Journal(node);
  }

  /** Take what you need from it before the next `await`, as it changes in place. */
  read(): Promise<BeaconChain> {
    return this.turns.take(async () => {
      const { journal, slot } = await this.node.send<Position>(POSITION_METHOD);
      const entries = await this.journal.read(journal);
      const config = entries[0]?.config as Config;
      if (this.chain?.config !== config) this.chain = new BeaconChain(config);
      this.chain.follow(entries, slot);
      return this.chain;
    });
  }

  async submit(operations: readonly Operation[]): Promise<void> {
    await this.node.send(SUBMIT_METHOD, operations);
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
}
