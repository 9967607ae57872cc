import type { OnProgress } from "../../../../common/progress";
import { WEI_PER_USEI } from "../../client/constants";
import type { SeiControls } from "../controls";
import type { Plan } from "./planImport";

// No less than what one row takes.
const VALIDATOR_GAS = 520_000;
const GAS_PER_BYTE = 760;
const LINK_GAS = 85_000;
const DELEGATION_GAS = 220_000;
const ENTRY_GAS = 450_000;

/**
 * Nothing can see what is written until the last call, so a failure before it changes nothing.
 *
 * @param time Of the block that was read, by this network's clock.
 * @param gas The most that one transaction may have.
 */
export async function writePlan(
  control: SeiControls,
  plan: Plan,
  { time, gas }: { time: number; gas: number },
  report: OnProgress,
): Promise<void> {
  const generation = await control("beginImport", [plan.settings]);
  const write = async <Row>(
    step: string,
    rows: Row[],
    gasOf: (row: Row) => number,
    send: (batch: Row[]) => Promise<unknown>,
  ): Promise<void> => {
    let done = 0;
    for (const batch of batches(rows, gasOf, gas)) {
      await send(batch);
      report({ step: `writing ${step}`, done: (done += batch.length), total: rows.length });
    }
  };

  await write(
    "validators",
    plan.validators,
    ({ description }) => VALIDATOR_GAS + GAS_PER_BYTE * Buffer.byteLength(description),
    (batch) => control("importValidators", [generation, batch]),
  );
  await write(
    "accounts",
    plan.links,
    () => LINK_GAS,
    (batch) => control("importLinks", [generation, batch]),
  );
  await write(
    "delegations",
    plan.delegations,
    () => DELEGATION_GAS,
    (batch) => control("importDelegations", [generation, batch]),
  );
  await write(
    "entries",
    plan.entries,
    () => ENTRY_GAS,
    (batch) => control("importEntries", [generation, batch]),
  );
  await control("finishImport", [generation, time], plan.fundsUsei * WEI_PER_USEI);
}

function* batches<Row>(rows: Row[], gasOf: (row: Row) => number, limit: number): Generator<Row[]> {
  let batch: Row[] = [];
  let gas = 0;
  for (const row of rows) {
    if (batch.length > 0 && gas + gasOf(row) > limit) {
      yield batch;
      [batch, gas] = [[], 0];
    }
    batch.push(row);
    gas += gasOf(row);
  }
  if (batch.length > 0) yield batch;
}
