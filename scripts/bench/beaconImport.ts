import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { credentialsOf, startBeaconNode } from "../../test/helpers/beaconNode";
import { plainScript } from "./processes";
import { ms, type Row, whole } from "./report";

const OWNER = `0x${"11".repeat(20)}`;
const [COUNT, SPACING] = [10_000, 200];

interface Cost {
  ms: number;
  idleMegabytes: number;
  megabytes: number;
}

/** From a mock of a node with two million validators, of which every 200th is the owner's. */
export async function* beaconImportRows(): AsyncGenerator<Row> {
  const script = await plainScript("scripts/bench/importer.ts");
  const own = { withdrawal_credentials: credentialsOf(OWNER) };
  const fieldsOf = (index: number): typeof own | undefined => (index % SPACING === 0 ? own : undefined);
  const node = await startBeaconNode({ slot: 420_000 * 32, size: COUNT * SPACING, fieldsOf });
  const costOf = async (selection: object): Promise<Cost> => {
    const running = promisify(execFile)(process.execPath, [script]);
    running.child.stdin?.end(JSON.stringify({ count: COUNT, options: { beaconUrl: node.url, ...selection } }));
    return JSON.parse((await running).stdout) as Cost;
  };
  const memoryOf = ({ megabytes, idleMegabytes }: Cost): Row => ({
    name: "Its peak memory",
    measured: `${whole(megabytes)} MB`,
    baseline: `${whole(idleMegabytes)} MB before it`,
    target: "",
  });
  try {
    const named = await costOf({ validators: Array.from({ length: COUNT }, (_, i) => i * SPACING) });
    const name = "Importing 10,000 validators by index";
    yield { name, measured: ms(named.ms), baseline: "", target: "10 s", met: named.ms <= 10_000 };
    yield memoryOf(named);
    const found = await costOf({ withdrawalAddress: OWNER });
    yield { name: "Finding them by address among 2,000,000", measured: ms(found.ms), baseline: "", target: "" };
    yield memoryOf(found);
  } finally {
    node.close();
  }
}
