#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { addDepositCommands } from "./deposits";
import type { EjectorFlags } from "./ejector/run";
import { addExitCommands } from "./exits";
import { addNodeCommand } from "./node";
import { describeError } from "./print";

const WRONG_USAGE = 2;

const program = new Command("stakesim")
  .description("Tools for staking")
  .exitOverride()
  .showHelpAfterError("Try --help.");
addNodeCommand(
  program.command("node").description("Run JSON-RPC, the Beacon API and the providers' APIs over the simulated chains"),
);
addDepositCommands(program.command("deposits").description("Check, build and send validator deposits"));
addExitCommands(program.command("exits").description("Check, sign, encrypt and broadcast exit messages"));
program
  .command("ejector")
  .description("Send the exits that Lido asks for. It is set up by the environment variables of Lido's ejector")
  .option("--config <file>", "a file of those variables, as NAME=value lines", (file, earlier: string[] = []) => [
    ...earlier,
    file,
  ])
  .option("--once", "run one job, and exit with 1 if it fails")
  .action(async (flags: EjectorFlags, command: Command) =>
    (await import("./ejector/run")).ejector(flags, (message) => command.error(message)),
  );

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
