import { type Command, Option } from "commander";
import { FORKS } from "../../../chains/ethereum/beacon/forks";
import { toPubkey } from "../../../common/toHex";
import { parser, wholeNumber } from "../parsers";
import type { ExitFlags } from "./flags";

const PATHS = "files or folders of exit messages, plain or encrypted";
const MESSAGES = "files or folders of either, plain or encrypted";
const RPC = "an execution node, to check that ether can leave the address of a BLS change";

export function addExitsCommand(program: Command): void {
  const exits = program.command("exits").description("Check, sign, encrypt and broadcast exit messages");
  const command = (name: string, description: string, paths = PATHS): Command =>
    exits.command(name).description(description).argument("<paths...>", paths);

  withSecrets(command("check", "Verify that exit messages or BLS-to-execution changes would work", MESSAGES))
    .addOption(networkOption())
    .addOption(
      new Option("--pubkey <hex>", "the validator's key")
        .argParser(parser((text) => toPubkey(text, "It")))
        .conflicts("beacon"),
    )
    .option("--beacon <url>", "a beacon node, to look up each message's key")
    .option("--rpc <url>", RPC)
    .option("--json", "print the result as JSON")
    .action(async (paths: string[], flags: ExitFlags) => (await import("./check")).check(paths, flags));

  command("sign", "Make exit messages from validators' keystores", "keystores, or folders of them")
    .option("--password-file <file>", "the password of every keystore that has none beside it or in secrets/")
    .option("--password-dir <folder>", "a password file for each keystore, named after it or its public key")
    .option("--beacon <url>", "a beacon node, for the network and each validator's index")
    .addOption(networkOption())
    .addOption(
      new Option("--index <number>", "the validator's index, with one keystore and no node")
        .argParser(wholeNumber(0))
        .conflicts("beacon"),
    )
    .option("--epoch <number>", "from when they are valid (default: 0)", wholeNumber(0))
    .option("--out <folder>", "write a file for each rather than print them")
    .option("--json", "with --out, print the files' paths as JSON")
    .action(async (paths: string[], flags: ExitFlags, self: Command) => {
      if (flags.beacon === undefined && (flags.network === undefined || flags.index === undefined))
        self.error("error: give --beacon, or both --network and --index");
      await (await import("./sign")).sign(paths, flags);
    });

  command("encrypt", "Encrypt exit messages, one to a file", "files or folders of plain exit messages")
    .addOption(new Option("--password-file <file>", "for EIP-2335 files, which ejectors read").conflicts("publicKey"))
    .option("--public-key <file>", "an RSA key in PEM, or an OpenPGP key")
    .requiredOption("--out <folder>", "where to write them")
    .option("--json", "print the files' paths as JSON")
    .action(async (paths: string[], flags: ExitFlags, self: Command) => {
      if ((flags.passwordFile ?? flags.publicKey) === undefined)
        self.error("error: give --password-file or --public-key");
      await (await import("./convert")).encrypt(paths, flags);
    });

  withSecrets(command("decrypt", "Print exit messages in plain form"))
    .option("--out <folder>", "write a file for each rather than print them")
    .option("--json", "with --out, print the files' paths as JSON")
    .action(async (paths: string[], flags: ExitFlags) => (await import("./convert")).decrypt(paths, flags));

  withSecrets(command("broadcast", "Check exit messages or BLS-to-execution changes, ask, and send them", MESSAGES))
    .requiredOption("--beacon <url>", "the beacon node")
    .option("--rpc <url>", RPC)
    .addOption(networkOption())
    .option("--yes", "do not ask")
    .option("--json", "print the result as JSON")
    .action(async (paths: string[], flags: ExitFlags) => (await import("./broadcast")).broadcast(paths, flags));
}

function withSecrets(command: Command): Command {
  return command
    .option("--password-file <file>", "for EIP-2335 files, or for the private key")
    .option("--private-key <file>", "an RSA key in PEM, or an OpenPGP secret key");
}

function networkOption(): Option {
  const names = Object.keys(FORKS);
  return new Option("--network <name>", names.join(", ")).argParser(
    parser((text) => {
      if (names.includes(text.toLowerCase())) return text.toLowerCase();
      throw new Error(`Known: ${names.join(", ")}. For any other, give --beacon`);
    }),
  );
}
