import { getAddress } from "viem/utils";
import {
  type CheckedBlsChange,
  type CheckedExit,
  type CheckedMessages,
  checkMessageFiles,
} from "../../../chains/ethereum/client/exits/checkExitFiles";
import { count, describeError } from "../print";
import { placeholderWarnings } from "../placeholderWarnings";
import type { ExitFlags } from "./flags";
import { inFolders, secretsOf } from "./files";

type Checked = CheckedExit | CheckedBlsChange;

export async function check(paths: string[], flags: ExitFlags): Promise<void> {
  const { exits, blsChanges } = await checkWith(paths, flags).catch((error: unknown) => {
    if (flags.json) console.log(JSON.stringify({ ok: false, error: describeError(error), exits: [] }, undefined, 2));
    throw error;
  });
  const checked = [...exits, ...blsChanges];
  const valid = checked.filter(({ verdict }) => verdict === "valid").length;
  const ok = valid === checked.length;
  process.exitCode = ok ? 0 : 1;
  if (flags.json) {
    const changes = blsChanges.length > 0 ? blsChanges.map(toJson) : undefined;
    return console.log(JSON.stringify({ ok, exits: exits.map(toJson), blsChanges: changes }, undefined, 2));
  }

  const lacksKey =
    (flags.pubkey ?? flags.beacon) === undefined &&
    checked.some(({ verdict }) => verdict === "well_formed_unverifiable");
  const total = `${valid} of ${count(checked.length, "message")} verified.${lacksKey ? " Give --pubkey or --beacon." : ""}`;
  console.log([...checked.map(describe), total].join("\n"));
  if (blsChanges.length > 0 && flags.beacon === undefined)
    console.log("Only --beacon shows that a BLS change's withdrawal key is its validator's.");
  for (const warning of addressWarnings(blsChanges, flags)) console.log(warning);
}

export function addressWarnings(changes: readonly CheckedBlsChange[], { rpc }: ExitFlags): string[] {
  const due = changes.filter(({ verdict, isDone }) => verdict === "valid" && !isDone);
  const onMainnet = due.filter(({ signedFor }) => signedFor?.network === "mainnet");
  const lines = placeholderWarnings(onMainnet.map(({ change }) => getAddress(change.toExecutionAddress)));
  if (due.length > 0 && rpc === undefined)
    lines.push("Warning: without --rpc it is not known whether an address is a contract that ether cannot leave.");
  return lines;
}

export async function checkWith(paths: string[], flags: ExitFlags): Promise<CheckedMessages> {
  const { network, pubkey, beacon: beaconUrl, rpc: rpcUrl } = flags;
  const secrets = secretsOf(flags);
  return inFolders(flags, (options) =>
    checkMessageFiles(paths, { ...secrets, ...options, network, pubkey, beaconUrl, rpcUrl }),
  );
}

export function describe(entry: Checked): string {
  if ("change" in entry) {
    const { place, change, verdict, reason, signedFor, isDone } = entry;
    const finding = reason ?? `signed for ${signedFor?.network}${isDone ? "; it is done already" : ""}`;
    const subject = `validator ${change.validatorIndex}: a BLS change to ${getAddress(change.toExecutionAddress)}`;
    return `${place}: ${subject}: ${finding} [${verdict}]`;
  }
  if (!("exit" in entry)) return `${entry.place}: ${entry.reason} [${entry.verdict}]`;
  const { place, exit, verdict, reason, signedFor, isExiting } = entry;
  const finding =
    reason ?? `signed for ${signedFor?.network}, from epoch ${exit.epoch}${isExiting ? "; it is exiting already" : ""}`;
  return `${place}: validator ${exit.validatorIndex}: ${finding} [${verdict}]`;
}

export function toJson(entry: Checked): object {
  const common = { place: entry.place, verdict: entry.verdict, reason: entry.reason ?? null };
  if ("change" in entry) {
    const { change, pubkey = null, signedFor = null } = entry;
    const [validatorIndex, toExecutionAddress] = [String(change.validatorIndex), getAddress(change.toExecutionAddress)];
    return { ...common, validatorIndex, fromBlsPubkey: change.fromBlsPubkey, toExecutionAddress, pubkey, signedFor };
  }
  const found = "exit" in entry ? entry : undefined;
  return {
    ...common,
    validatorIndex: found?.exit.validatorIndex.toString() ?? null,
    epoch: found?.exit.epoch.toString() ?? null,
    pubkey: found?.pubkey ?? null,
    signedFor: found?.signedFor ?? null,
  };
}
