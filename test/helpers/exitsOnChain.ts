import { writeFileSync } from "node:fs";
import { stakesim } from "hardhat";
import { startBeaconApi } from "../../src";
import { addressAt, isolate } from "./chain";
import { bundleCli, runNode, scratch } from "./processes";

const { ethereum } = stakesim;
export const PASSWORD = "correct horse";

/** Two validators that may exit, their Beacon API, and a folder with exit.json and a password. */
export function exitsOnChain() {
  isolate();
  const path = scratch();
  let api, made, exit;
  const cli = (line, input?) => runNode([bundleCli(), "exits", ...line.split(" ")], { cwd: path(), input });
  const save = (name, content) => (
    writeFileSync(
      path(name),
      typeof content === "object" && !Buffer.isBuffer(content) ? JSON.stringify(content) : content,
    ),
    path(name)
  );

  before(async () => {
    api = await startBeaconApi(stakesim);
    made = await ethereum.addValidators({ count: 2, withdrawalAddress: addressAt(0xabc), active: true });
    await ethereum.advanceEpochs(256);
    exit = await ethereum.signExit(0);
    save("exit.json", exit);
    save("password", `${PASSWORD}\n`);
  });
  after(() => api.close());

  const state = { cli, path, save };
  before(() => Object.assign(state, { api, exit, made }));
  return state as typeof state & { api; exit; made };
}
