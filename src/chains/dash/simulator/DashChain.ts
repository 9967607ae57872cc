import { HttpError } from "../../../common/http/HttpError";

/** A transaction's output, as `masternode outputs` names it. */
export interface Collateral {
  /** The transaction's hash, in hex without 0x. */
  collateralHash: string;
  collateralIndex: number;
}

interface Output {
  address: string;
  duffs: bigint;
  isSpent: boolean;
  /** By any client's masternode. */
  isUsed: boolean;
}

export const DUFFS_PER_DASH = 10n ** 8n;
export const COLLATERAL = 1000n * DUFFS_PER_DASH;

/** All that there is of a Dash chain: outputs, and the registrations that were sent. */
export class DashChain {
  private readonly outputs = new Map<string, Output>();
  private readonly sent = new Map<string, string>();

  /** @param remember Takes what would undo a change. */
  constructor(
    private readonly newHash: () => string,
    private readonly remember: (undo: () => void) => void,
  ) {}

  get broadcasts(): string[] {
    return [...this.sent.values()];
  }

  fund(address: string, duffs: bigint): Collateral {
    // After the sender's change, so that code which assumes index 0 fails here.
    const collateral = { collateralHash: this.newHash(), collateralIndex: 1 };
    this.set(this.outputs, collateral, { address, duffs, isSpent: false, isUsed: false });
    return collateral;
  }

  spend(collateral: Collateral): void {
    this.set(this.outputs, collateral, { ...this.unspent(collateral), isSpent: true });
  }

  /** Takes an output as the collateral of a new masternode. */
  reserve(collateral: Collateral, address: string): void {
    const output = this.unspent(collateral);
    if (output.address !== address) refuse(collateral, `does not belong to ${address}`);
    if (output.duffs !== COLLATERAL)
      refuse(collateral, `holds ${output.duffs} duffs, and a masternode needs exactly 1,000 DASH (${COLLATERAL})`);
    if (output.isUsed) refuse(collateral, "is the collateral of a masternode already");
    this.set(this.outputs, collateral, { ...output, isUsed: true });
  }

  unspent(collateral: Collateral): Output {
    const output = this.outputs.get(nameOf(collateral)) ?? refuse(collateral, "does not exist");
    return output.isSpent ? refuse(collateral, "has been spent") : output;
  }

  /** Says whether the chain took it. */
  broadcast(collateral: Collateral, transactionHex: string): boolean {
    if (this.outputs.get(nameOf(collateral))?.isSpent) return false;
    this.set(this.sent, collateral, transactionHex);
    return true;
  }

  private set<Row>(rows: Map<string, Row>, collateral: Collateral, row: Row): void {
    const name = nameOf(collateral);
    const before = rows.get(name);
    rows.set(name, row);
    this.remember(() => (before === undefined ? rows.delete(name) : rows.set(name, before)));
  }
}

function nameOf({ collateralHash, collateralIndex }: Collateral): string {
  return `${collateralHash.toLowerCase()}-${collateralIndex}`;
}

function refuse(collateral: Collateral, predicate: string): never {
  throw new HttpError(400, `Output ${nameOf(collateral)} ${predicate}`);
}
