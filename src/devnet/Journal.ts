import type { Address } from "viem";
import { keccak256, stringToHex } from "viem/utils";
import { StakesimError } from "../common/StakesimError";
import type { DevNode } from "./DevNode";
import { loadText, storeText } from "./textAsCode";

interface Link<Entry> {
  parent?: Address;
  entry: Entry;
}

/**
 * A list of JSON entries on the node, for state that is not a contract's. Each is kept as code at an address made from
 * its hash, and names the one before. So one address names a whole history, and snapshots restore it.
 */
export class Journal<Entry> {
  private ids: Address[] = [];
  private entries: readonly Entry[] = [];

  constructor(private readonly node: DevNode) {}

  /** Entries that the last reading had too are the same objects. */
  async read(id: Address, node = this.node): Promise<readonly Entry[]> {
    if (id === this.ids.at(-1)) return this.entries;
    const unseen: [Address, Entry][] = [];
    let at: Address | undefined = id;
    while (at !== undefined && this.ids.lastIndexOf(at) === -1) {
      const text = await loadText(node, at);
      if (text === undefined)
        throw new StakesimError("The node was rewound while it was being read", { details: "Try again" });
      const { parent, entry } = JSON.parse(text) as Link<Entry>;
      unseen.push([at, entry]);
      at = parent;
    }
    this.extend(at, unseen.reverse());
    return this.entries;
  }

  /** The parent is one that was read or appended last. */
  async append(parent: Address | undefined, entry: Entry): Promise<Address> {
    const text = JSON.stringify({ parent, entry });
    const id: Address = `0x${keccak256(stringToHex(text)).slice(-40)}`;
    await storeText(this.node, id, text);
    this.extend(parent, [[id, entry]]);
    return id;
  }

  private extend(parent: Address | undefined, links: [Address, Entry][]): void {
    const kept = parent === undefined ? 0 : this.ids.lastIndexOf(parent) + 1;
    this.ids = [...this.ids.slice(0, kept), ...links.map(([id]) => id)];
    this.entries = [...this.entries.slice(0, kept), ...links.map(([, entry]) => entry)];
  }
}
