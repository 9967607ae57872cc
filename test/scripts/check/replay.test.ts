import { writeFileSync } from "node:fs";
import { expect } from "chai";
import { runHardhat, scratch } from "../../helpers/processes";
import monad from "../../vectors/monad-scenarios.json";

describe("The replay command @process @slow", () => {
  const path = scratch();

  it("goes on after a failure, ends with the totals, and exits with 1", async () => {
    const file = { ...monad, scenarios: [{ ...monad.scenarios[0], steps: [{ op: "dance" }] }, monad.scenarios[5]] };
    writeFileSync(path("mine.json"), `\uFEFF${JSON.stringify(file)}`, "utf16le");
    const { code, stdout } = await runHardhat(["replay", "mine.json"], { env: { INIT_CWD: path() } });
    expect([code, stdout.trim().split("\n").at(-1)]).to.deep.equal([1, "1 passed, 1 failed"]);
  });
});
