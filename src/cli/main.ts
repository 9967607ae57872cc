#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { addDepositCommands } from "./deposits";
import { addNodeCommand } from "./node";
import { describeError } from "./print";

const WRONG_USAGE = 2;

const program = new Command("stakesim")
  .description("Tools for staking")
  .exitOverride()
  .showHelpAfterError("Try --help.");
addNodeCommand(program.command("node").description("Run JSON-RPC and the Beacon API over the simulated chains"));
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
