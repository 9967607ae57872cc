import { Turns } from "../../../../common/Turns";
import type { DevNode } from "../../../../devnet/DevNode";
import { Journal } from "../../../../devnet/Journal";
import { type Entry, type Position, POSITION_METHOD } from "./protocol";
import { Replay } from "./Replay";

/** Replays the journal of a driver that is in another process. */
export class Follower extends Replay {
  private readonly turns = new Turns();
  private journal: Journal<Entry> | undefined;

  /** @param node The reader's own way there, as another reader's may have closed. */
  catchUp(node: DevNode): Promise<void> {
    return this.turns.take(async () => {
      const { journal, slot } = await node.send<Position>(POSITION_METHOD);
      await this.follow(await (this.journal ??= new Journal(node)).read(journal, node), slot);
    });
  }
}
