#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { addDepositsCommand } from "./deposits";
import { addEjectorCommand } from "./ejector";
import { addExitsCommand } from "./exits";
import { addNodeCommand } from "./node";
import { describeError } from "./print";

const WRONG_USAGE = 2;

const program = new Command("stakesim")
  .description("Tools for staking")
  .exitOverride()
  .showHelpAfterError("Try --help.");
// A command's index only declares it, and loads the work when it runs, so that `--help` is quick.
for (const add of [addNodeCommand, addDepositsCommand, addExitsCommand, addEjectorCommand]) add(program);

// A closed pipe, as with `| head`, is the reader's choice.
process.stdout.on("error", () => undefined);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else {
    console.error(describeError(error));
    process.exitCode = 1;
  }
});
