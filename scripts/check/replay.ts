import { TASK_COMPILE } from "hardhat/builtin-tasks/task-names";
import { task } from "hardhat/config";
import { parseJson } from "../../src/common/parseJson";
import { readText } from "../../src/common/readText";
import { messageOf } from "../../src/common/StakesimError";
import { replay } from "../../src/simulation/replay";
import { userPath } from "../build/userPath";

const MAX_MEGABYTES = 20;

task("replay", "Plays Monad or Sei scenario files against the simulators")
  .addVariadicPositionalParam("files", "The scenario files")
  .setAction(async ({ files }: { files: string[] }, hre) => {
    await hre.run(TASK_COMPILE, { quiet: true });
    const { bareProvider } = await import("../build/bareProvider");
    const node = await bareProvider(hre.config);
    const totals = { passed: 0, failed: 0 };
    const report = (name: string, failure?: string): void => {
      console.log(failure === undefined ? `ok    ${name}` : `FAIL  ${name}: ${failure}`);
      totals[failure === undefined ? "passed" : "failed"]++;
    };

    for (const file of files) {
      try {
        for await (const { name, failure } of replay(node, parseJson(readText(userPath(file), MAX_MEGABYTES))))
          report(name, failure);
      } catch (error) {
        report(file, messageOf(error));
      }
    }
    console.log(`${totals.passed} passed, ${totals.failed} failed`);
    if (totals.failed > 0) process.exitCode = 1;
  });
