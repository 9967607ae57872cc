import type { Command } from "commander";
import type { EjectorFlags } from "./flags";

export function addEjectorCommand(program: Command): void {
  program
    .command("ejector")
    .description("Send the exits that Lido asks for. It is set up by the environment variables of Lido's ejector")
    .option("--config <file>", "a file of those variables, as NAME=value lines", (file, earlier: string[] = []) => [
      ...earlier,
      file,
    ])
    .option("--once", "run one job, and exit with 1 if it fails")
    .action(async (flags: EjectorFlags, command: Command) =>
      (await import("./run")).ejector(flags, (message) => command.error(message)),
    );
}
