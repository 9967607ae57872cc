import type { Address } from "viem";
import type { Input } from "../../beacon/BeaconChain";
import { type Config, renumbered, slotAt } from "../../beacon/config";
import { WEI_PER_GWEI } from "../../beacon/constants";
import type { Operation, State } from "../../beacon/types";
import { chunksOf } from "../../../../common/chunksOf";
import { credit } from "../../../../devnet/blockless";
import type { DevNode } from "../../../../devnet/DevNode";
import { Journal } from "../../../../devnet/Journal";
import type { Block } from "../../../../devnet/types";
import { readBookmark, writeBookmark } from "./bookmark";
import type { Entry, Position, Reading, Scan } from "./protocol";
import { Replay } from "./Replay";
import { requestsBetween, scanAt } from "./scanLogs";

/** About twelve years. Of a longer jump in time, the chain is taken to have stood still for the rest. */
export const MAX_EPOCHS_AT_ONCE = 1_000_000;

/** Anvil takes requests of up to 2 MB, and an entry travels as hex. */
const OPERATIONS_PER_ENTRY = 1000;

/** Where the node's copy stood when we last looked, and how far we have got since. */
interface Standing {
  bookmark: Position;
  entries: readonly Entry[];
  config: Config;
  scan: Scan;
  slot: number;
}

function hasNoInputs(entries: readonly Entry[]): boolean {
  return entries.length === 1 && entries[0]?.operations.length === 0;
}

function epochsRenumbered(inputs: readonly Input[]): number {
  let epochs = 0;
  for (const { operations } of inputs)
    for (const operation of operations) if (operation.kind === "renumber") epochs += operation.epochs;
  return epochs;
}

/** Feeds the beacon chain from the node's logs and clock, and pays its withdrawals. It keeps its inputs on the node. */
export class Consensus {
  private readonly journal: Journal<Entry>;
  private standing: Standing | undefined;
  /** Only we move it, as what it passes on the way is what we pay. */
  private readonly replay = new Replay();
  private isAtRest = true;

  constructor(private readonly node: DevNode) {
    this.journal = new Journal(node);
  }

  get isWaiting(): boolean {
    return !this.isAtRest;
  }

  /** Starts the chain unless the node has one. */
  async install(start: (head: Block) => Promise<{ config: Config; operations: Operation[] }>): Promise<void> {
    this.standing = undefined;
    if ((await readBookmark(this.node)) !== undefined) return;
    const head = await this.node.block();
    const { config, operations } = await start(head);
    const slot = config.forkSlot ?? 0;
    const scan = await scanAt(this.node, Number(head.number));
    const journal = await this.journal.append(undefined, { slot, operations, scan, config, format: 1 });
    await writeBookmark(this.node, { journal, slot });
  }

  /** Once something has entered the chain, it must be found again from the node's copy. */
  remember(): () => void {
    const { standing } = this;
    const isEmpty = standing !== undefined && hasNoInputs(standing.entries);
    return () => void ([this.standing, this.isAtRest] = [isEmpty ? standing : undefined, isEmpty]);
  }

  /** Brings the chain up to this block, then adds the operations. */
  async follow(
    head: Block,
    mayHaveLogs: boolean,
    operations: Operation[] = [],
  ): Promise<Position & { config: Config }> {
    const standing = await this.stand(head);
    // The caller's word covers only the blocks since our last look.
    const mustScan = mayHaveLogs || standing !== this.standing;
    // Until this has worked, the node's copy is the only one to trust.
    this.standing = undefined;

    const block = Number(head.number);
    const scan = mustScan ? await scanAt(this.node, block) : { ...standing.scan, block };
    const now = Math.max(standing.slot, slotAt(standing.config, Number(head.timestamp)));
    const inputs: Input[] = (await requestsBetween(this.node, standing.scan, scan)).map((requests) => ({
      slot: Math.max(standing.slot, slotAt(standing.config, requests.timestamp)),
      operations: requests.operations,
    }));
    for (const part of chunksOf(operations, OPERATIONS_PER_ENTRY)) inputs.push({ slot: now, operations: part });
    const added = this.withHalts(standing, inputs, now).map((input) => ({ ...input, scan }));
    const epochs = epochsRenumbered(added);
    const [config, slot] = [
      renumbered(standing.config, epochs),
      now + epochs * standing.config.constants.SLOTS_PER_EPOCH,
    ];
    const entries = added.length === 0 ? standing.entries : [...standing.entries, ...added];

    const payments = await this.run(entries, slot);
    let { bookmark } = standing;
    if (added.length > 0 || payments.size > 0) {
      let { journal } = bookmark;
      for (const entry of added) journal = await this.journal.append(journal, entry);
      for (const [address, gwei] of payments) await credit(this.node, address, gwei * WEI_PER_GWEI);
      await writeBookmark(this.node, (bookmark = { journal, slot }));
    }
    this.standing = { config, bookmark, entries, scan, slot };
    return { journal: bookmark.journal, slot, config };
  }

  /** Brings the chain up to this block for a reader, who in this process then uses our replay. */
  async show(head: Block): Promise<Reading> {
    const { journal, slot } = await this.follow(head, true);
    // With no inputs, nothing has needed the engine yet.
    await this.replay.follow((this.standing as Standing).entries, slot);
    return { journal, slot, driver: this.replay.id };
  }

  /** Good until the chain next moves. */
  async stateAt(head: Block): Promise<State> {
    await this.show(head);
    return this.replay.chain.head;
  }

  /** Goes back to the node's copy after a rewind, or if another simulator has moved it on. */
  private async stand(head: Block): Promise<Standing> {
    const { standing } = this;
    const isAhead = standing !== undefined && standing.scan.block > Number(head.number);
    if (standing && !isAhead && !this.node.isShared) return standing;
    const bookmark = (await readBookmark(this.node)) as Position;
    const isSame = bookmark.journal === standing?.bookmark.journal && bookmark.slot === standing.bookmark.slot;
    if (isSame && !isAhead && standing.slot <= slotAt(standing.config, Number(head.timestamp))) return standing;

    const entries = await this.journal.read(bookmark.journal);
    const config = renumbered(entries[0]?.config as Config, epochsRenumbered(entries));
    const scan = entries.at(-1)?.scan as Scan;
    // These slots have been paid for.
    await this.run(entries, bookmark.slot);
    return { bookmark, entries, config, scan, slot: bookmark.slot };
  }

  private withHalts({ config, slot: start }: Standing, inputs: Input[], end: number): Input[] {
    const { SLOTS_PER_EPOCH } = config.constants;
    let [last, isAtRest] = [start, this.isAtRest];
    return [...inputs, { slot: end, operations: [] }].flatMap((input): Input[] => {
      const epochs = Math.floor((input.slot - last) / SLOTS_PER_EPOCH) - MAX_EPOCHS_AT_ONCE;
      const slot = last + MAX_EPOCHS_AT_ONCE * SLOTS_PER_EPOCH;
      const halts: Input[] = epochs > 0 && !isAtRest ? [{ slot, operations: [{ kind: "halt", epochs }] }] : [];
      [last, isAtRest] = [input.slot, false];
      return input.operations.length > 0 ? [...halts, input] : halts;
    });
  }

  /** Gives the gwei that the new blocks pay to each address. */
  private async run(entries: readonly Entry[], slot: number): Promise<Map<Address, bigint>> {
    const payments = new Map<Address, bigint>();
    if (hasNoInputs(entries)) {
      this.isAtRest = true;
      return payments;
    }
    const { isAtRest } = await import("../../beacon");
    const pay = ({ address, amount }: { address: Address; amount: number }): void =>
      void payments.set(address, (payments.get(address) ?? 0n) + BigInt(amount));
    await this.replay.follow(entries, slot, ({ block }: State) => {
      block.withdrawals.forEach(pay);
      if (block.tips) pay(block.tips);
    });
    this.isAtRest = isAtRest(this.replay.chain.head);
    return payments;
  }
}
