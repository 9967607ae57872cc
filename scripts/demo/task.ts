import { TASK_COMPILE } from "hardhat/builtin-tasks/task-names";
import { task } from "hardhat/config";
import { HardhatPluginError } from "hardhat/plugins";
import { StakesimError } from "../../src/common/StakesimError";
import { userPath } from "../build/userPath";

task("demo", "Deploys everything on Hardhat's own network and takes each system through its life")
  .addOptionalPositionalParam("file", "A deposit_data file. Default: a sample")
  .setAction(async ({ file }: { file?: string }, hre) => {
    if (hre.network.name !== "hardhat")
      throw new HardhatPluginError("stakesim", "The demo runs only on Hardhat's own network");
    await hre.run(TASK_COMPILE, { quiet: true });
    // Only now, as it needs what the build generates.
    const { demo } = await import("./demo");
    try {
      await demo(hre, file === undefined ? `${__dirname}/deposit_data.json` : userPath(file));
    } catch (error) {
      if (!(error instanceof StakesimError)) throw error;
      console.error(error.message);
      process.exitCode = 1;
    }
  });
