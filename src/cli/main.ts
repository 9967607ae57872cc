#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { addDepositCommands } from "./deposits";
import { describeError } from "./print";

const WRONG_USAGE = 2;

const program = new Command("stakesim")
  .description("Tools for staking")
  .exitOverride()
  .showHelpAfterError("Try --help.");
addDepositCommands(program.command("deposits").description("Check, build and send validator deposits"));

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
