import { type Command, Option } from "commander";
import { MAX_BATCH } from "../../../chains/ethereum/client/deposits/buildDepositTransactions";
import { forkVersionOf } from "../../../chains/ethereum/beacon/networks";
import { parseDecimal } from "../../../common/parseDecimal";
import { address, parser, wholeNumber } from "../parsers";
import type { DepositFlags } from "./flags";

const PROGRESS_MS = 5000;

export function addDepositsCommand(program: Command): void {
  const deposits = program.command("deposits").description("Check, build and send validator deposits");

  common(deposits.command("check").description("Find every way in which deposit files could lose money"))
    .option("--batch-deposit <address>", "the contract that the files' batches must go to", address)
    .option("--chain-id <number>", "the chain that the files' transactions must be for", wholeNumber(1))
    .option("--json", "print the result as JSON")
    .action(async (files: string[], options: DepositFlags) =>
      (await import("./check")).check(files, resolved(options)),
    );

  routed(common(deposits.command("build").description("Check, then write unsigned transactions")))
    .option("--chain-id <number>", "for a network that is not known by name", wholeNumber(1))
    .option("--out <file>", "write the transactions here rather than print them")
    .option("--safe <file>", "write files for Safe's Transaction Builder")
    .option("--json", "print the transactions as JSON, even with --out or --safe")
    .action(async (files: string[], options: DepositFlags) =>
      (await import("./build")).build(files, resolved(options)),
    );

  routed(common(deposits.command("send").description("Check against a node, ask, and send"), true))
    .addOption(
      new Option("--private-key-file <file>", "the sender's key; default: the variable STAKESIM_PRIVATE_KEY").conflicts(
        "from",
      ),
    )
    .option("--from <address>", "send from an account that the node itself signs for", address)
    .option("--top-up", "also pay keys that hold another deposit already, such as a pre-deposit of 1 ETH")
    .option("--yes", "do not ask")
    .option("--json", "print the transactions' hashes as JSON")
    .action(async (files: string[], options: DepositFlags) => (await import("./send")).send(files, resolved(options)));
}

function common(command: Command, needsNode = false): Command {
  const network = new Option("--network <name>", "such as mainnet or hoodi; default: the node's, or each entry's own");
  return command
    .argument(
      "<files...>",
      "deposit_data files or their folders, cluster locks, providers' replies, transactions, or calldata",
    )
    .addOption(network.argParser(parser((name) => forkVersionOf({ network: name }))).conflicts("forkVersion"))
    .option(
      "--fork-version <hex>",
      "the genesis fork version of a private network",
      parser((forkVersion) => forkVersionOf({ forkVersion })),
    )
    .option(
      "--amount <ETH>",
      "every deposit must be for this; it chooses among a cluster lock's amounts",
      parser((text) => parseDecimal(text, 9, "It")),
    )
    .option("--withdrawal-address <address>", "every deposit must pay out to this", address)
    .addOption(
      new Option("--rpc <url>", "an execution node, to look for earlier deposits in its logs").makeOptionMandatory(
        needsNode,
      ),
    )
    .option("--beacon <url>", "a beacon node, to look for the keys there, which is much quicker")
    .option("--deposit-contract <address>", "for a network that is not known by name", address);
}

function routed(command: Command): Command {
  return command
    .option(
      "--batch-deposit <address>",
      "a deployed BatchDeposit; without it each deposit takes a transaction",
      address,
    )
    .option(
      "--batch-size <number>",
      `deposits in one transaction (default and most: ${MAX_BATCH})`,
      wholeNumber(1, MAX_BATCH),
    );
}

function resolved(options: DepositFlags): DepositFlags {
  let reportedAt = Date.now();
  const onProgress: DepositFlags["onProgress"] = ({ block, toBlock }) => {
    if (Date.now() - reportedAt < PROGRESS_MS) return;
    reportedAt = Date.now();
    console.error(`Read the deposit logs up to block ${block} of ${toBlock}.`);
  };
  return { ...options, forkVersion: options.network ?? options.forkVersion, amountGwei: options.amount, onProgress };
}
