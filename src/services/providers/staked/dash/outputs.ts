import { check, checkFields, integer, positive, TEXT } from "../../../../common/checkFields";
import { HttpError } from "../../../../common/http/HttpError";
import { StakesimError } from "../../../../common/StakesimError";
import { type DashNetwork, parseAddress } from "../../../../chains/dash";
import type { Collateral, DashControls } from "../../../../chains/dash/simulator";
import type { Sandbox } from "../../core/Sandbox";
import { Table } from "../../core/Store";

// All that there is of a Dash chain.

interface Output {
  address: string;
  duffs: bigint;
  isSpent: boolean;
  /** By any client's masternode. */
  isUsed: boolean;
}

const OUTPUTS = new Table<Output>();
const BROADCASTS = new Table<string>();
const EVERYONE = "";

const DUFFS_PER_DASH = 10n ** 8n;
const COLLATERAL = 1000n * DUFFS_PER_DASH;
const DUFFS = positive(21_000_000n * DUFFS_PER_DASH, "21 million DASH");

export function createControls(sandbox: Sandbox, network: DashNetwork): DashControls {
  const { store, seed } = sandbox;
  return {
    fund: (address, duffs = COLLATERAL) =>
      sandbox.transact(() => {
        if (!parseAddress(address, network)) throw new StakesimError(`dash.fund takes an address of Dash's ${network}`);
        check("dash.fund: the amount in duffs", duffs, DUFFS);
        // After the sender's change, so that code which assumes index 0 fails here.
        const collateral = { collateralHash: seed.bytes(seed.next("dash output")).toString("hex"), collateralIndex: 1 };
        store.set(OUTPUTS, EVERYONE, nameOf(collateral), { address, duffs, isSpent: false, isUsed: false });
        return collateral;
      }),
    spend: (collateral) =>
      sandbox.transact(() => {
        checkFields("dash.spend", collateral, { collateralHash: TEXT, collateralIndex: integer(0) });
        store.set(OUTPUTS, EVERYONE, nameOf(collateral), { ...unspent(sandbox, collateral), isSpent: true });
      }),
    broadcasts: () => sandbox.transact(() => [...store.rows(BROADCASTS, EVERYONE).values()]),
  };
}

/** Takes an output as the collateral of a new masternode. */
export function reserve(sandbox: Sandbox, collateral: Collateral, address: string): void {
  const output = unspent(sandbox, collateral);
  if (output.address !== address) refuse(collateral, `does not belong to ${address}`);
  if (output.duffs !== COLLATERAL)
    refuse(collateral, `holds ${output.duffs} duffs, and a masternode needs exactly 1,000 DASH (${COLLATERAL})`);
  if (output.isUsed) refuse(collateral, "is the collateral of a masternode already");
  sandbox.store.set(OUTPUTS, EVERYONE, nameOf(collateral), { ...output, isUsed: true });
}

export function unspent({ store }: Sandbox, collateral: Collateral): Output {
  const output = store.rows(OUTPUTS, EVERYONE).get(nameOf(collateral)) ?? refuse(collateral, "does not exist");
  return output.isSpent ? refuse(collateral, "has been spent") : output;
}

/** Says whether the chain took it. */
export function broadcast({ store }: Sandbox, collateral: Collateral, transaction: Buffer): boolean {
  if (store.rows(OUTPUTS, EVERYONE).get(nameOf(collateral))?.isSpent) return false;
  store.set(BROADCASTS, EVERYONE, nameOf(collateral), transaction.toString("hex"));
  return true;
}

function nameOf({ collateralHash, collateralIndex }: Collateral): string {
  return `${String(collateralHash).toLowerCase()}-${collateralIndex}`;
}

function refuse(collateral: Collateral, predicate: string): never {
  throw new HttpError(400, `Output ${nameOf(collateral)} ${predicate}`);
}
