import { randomBytes } from "node:crypto";
import { WITNESS } from "../../../devnet/addresses";
import type { DevNode } from "../../../devnet/DevNode";

type Undo = () => void;

/** Names a table, and the type of its rows. Rows are never changed, only replaced. */
export class Table<Row> {
  declare readonly row: Row;
}

/** Tables in memory that follow the node's snapshots: the node keeps the number of the last commit, and we undo the rest. */
export class Store {
  private readonly tables = new Map<Table<unknown>, Map<string, Map<string, unknown>>>();
  private readonly commits: { id: bigint; undos: Undo[] }[] = [];
  private undos: Undo[] = [];
  private lastId = 0n;
  /** Its own, as several sandboxes may share a node. */
  private readonly slot = BigInt(`0x${randomBytes(31).toString("hex")}`);

  constructor(private readonly node: DevNode) {}

  /** One client's rows, oldest first. */
  rows<Row>(table: Table<Row>, owner: string): ReadonlyMap<string, Row> {
    return this.open(table, owner) as Map<string, Row>;
  }

  set<Row>(table: Table<Row>, owner: string, key: string, row: Row): void {
    const rows = this.open(table, owner);
    const before = rows.get(key);
    rows.set(key, row);
    this.remember(() => (before === undefined ? rows.delete(key) : rows.set(key, before)));
  }

  /** Makes a change to anything else part of the commit. */
  remember(undo: Undo): void {
    this.undos.push(undo);
  }

  /** If `work` fails, nothing that it set stays. One at a time. */
  async transact<T>(work: () => Promise<T>): Promise<T> {
    const id = await this.node.storage(WITNESS, this.slot);
    while ((this.commits.at(-1)?.id ?? 0n) > id) undo(this.commits.pop()?.undos ?? []);
    try {
      const result = await work();
      if (this.undos.length > 0) {
        await this.node.setStorage(WITNESS, this.slot, ++this.lastId);
        this.commits.push({ id: this.lastId, undos: this.undos });
      }
      return result;
    } catch (error) {
      undo(this.undos);
      throw error;
    } finally {
      this.undos = [];
    }
  }

  private open(table: Table<unknown>, owner: string): Map<string, unknown> {
    const owners = this.tables.get(table) ?? new Map<string, Map<string, unknown>>();
    const rows = owners.get(owner) ?? new Map<string, unknown>();
    this.tables.set(table, owners.set(owner, rows));
    return rows;
  }
}

function undo(undos: readonly Undo[]): void {
  for (const each of undos.toReversed()) each();
}
