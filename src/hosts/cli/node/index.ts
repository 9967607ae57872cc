import { type Command, Option } from "commander";
import { SIMULATED_NETWORKS } from "../../../chains/ethereum/beacon/config";
import { CHAIN_NAMES, type ChainName, enabledChains } from "../../../chains/registry";
import { show } from "../../../common/StakesimError";
import { PROFILE_NAMES } from "../../../chains/profiles";
import { parser, wholeNumber } from "../parsers";
import type { NodeFlags } from "./flags";

const port = wholeNumber(0, 65_535);

export function addNodeCommand(program: Command): void {
  program
    .command("node")
    .description("Run JSON-RPC, the Beacon API and the providers' APIs over the simulated chains")
    .option("--port <number>", "for JSON-RPC; 0 takes any free one", port, 8545)
    .option("--beacon-port <number>", "for the Beacon API; 0 takes any free one", port, 5052)
    .option("--api-port <number>", "for the providers' APIs; 0 takes any free one (default: 8580, if it is free)", port)
    .option("--no-api", "leave the providers' APIs out")
    .option("--solana", "also serve Galaxy's Solana API, on LiteSVM")
    .option("--dash", "also serve Staked's Dash API")
    .option("--seed <text>", "give the providers the same credentials and keys on every run")
    .option("--host <address>", "to listen on; anyone who can reach it controls the node", "127.0.0.1")
    .addOption(
      new Option("--profile <name>", "be that chain: it alone, with its chain id and limits").choices(PROFILE_NAMES),
    )
    .option(
      "--chains <names>",
      `some of ${CHAIN_NAMES.join(",")} (default: ${enabledChains({}).join(",")})`,
      parser(chainNames),
    )
    .addOption(
      new Option("--network <name>", "whose signatures are valid (default: hoodi)").choices(SIMULATED_NETWORKS),
    )
    .option("--rpc <url>", "use this running Anvil or Hardhat node rather than start one")
    .option(
      "--slot-time <seconds>",
      "let time run, at one slot in so many real seconds; 12 is the chain's pace",
      parser(seconds),
    )
    .option("--json", "print one line of JSON when ready")
    .action(async (flags: NodeFlags, command: Command) => {
      const chains = [
        ...(flags.chains ?? []),
        ...(flags.profile || !flags.chains ? enabledChains({ profile: flags.profile }) : []),
      ];
      if ((flags.slotTime ?? flags.network) !== undefined && !chains.includes("ethereum"))
        command.error("error: --slot-time and --network need ethereum among --chains");
      if (!flags.api && (flags.solana || flags.dash))
        command.error("error: --solana and --dash cannot go with --no-api");
      await (await import("./run")).runNode(flags);
    });
}

function chainNames(list: string): ChainName[] {
  return list.split(",").map((text) => {
    const name = CHAIN_NAMES.find((known) => known === text.trim().toLowerCase());
    if (name === undefined) throw new Error(`There is no chain ${show(text)}. There are ${CHAIN_NAMES.join(", ")}`);
    return name;
  });
}

function seconds(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) >= 0.001 && Number(text) <= 86_400) return Number(text);
  throw new Error("It must be a number from 0.001 to 86400");
}
