import { type CheckedExit, checkExitFiles } from "../../ethereum/exits/checkExitFiles";
import { count, describeError } from "../print";
import type { ExitFlags } from ".";
import { inputsOf, secretsOf } from "./files";

export async function check(paths: string[], flags: ExitFlags): Promise<void> {
  let checked: CheckedExit[];
  try {
    checked = await checkWith(paths, flags);
  } catch (error) {
    if (flags.json) console.log(JSON.stringify({ ok: false, error: describeError(error), exits: [] }, undefined, 2));
    throw error;
  }
  const valid = checked.filter(({ verdict }) => verdict === "valid").length;
  const ok = valid === checked.length;
  process.exitCode = ok ? 0 : 1;
  if (flags.json) return console.log(JSON.stringify({ ok, exits: checked.map(toJson) }, undefined, 2));

  const lacksKey =
    (flags.pubkey ?? flags.beacon) === undefined &&
    checked.some(({ verdict }) => verdict === "well_formed_unverifiable");
  const total = `${valid} of ${count(checked.length, "message")} verified.${lacksKey ? " Give --pubkey or --beacon." : ""}`;
  console.log([...checked.map(describe), total].join("\n"));
}

export async function checkWith(paths: string[], flags: ExitFlags): Promise<CheckedExit[]> {
  const { network, pubkey, beacon: beaconUrl } = flags;
  return checkExitFiles(inputsOf(paths, flags), { ...secretsOf(flags), network, pubkey, beaconUrl });
}

export function describe(entry: CheckedExit): string {
  if (!("exit" in entry)) return `${entry.place}: ${entry.reason} [${entry.verdict}]`;
  const { place, exit, verdict, reason, signedFor, isExiting } = entry;
  const finding =
    reason ?? `signed for ${signedFor?.network}, from epoch ${exit.epoch}${isExiting ? "; it is exiting already" : ""}`;
  return `${place}: validator ${exit.validatorIndex}: ${finding} [${verdict}]`;
}

export function toJson(entry: CheckedExit): object {
  const found = "exit" in entry ? entry : undefined;
  return {
    place: entry.place,
    verdict: entry.verdict,
    reason: entry.reason ?? null,
    validatorIndex: found?.exit.validatorIndex.toString() ?? null,
    epoch: found?.exit.epoch.toString() ?? null,
    pubkey: found?.pubkey ?? null,
    signedFor: found?.signedFor ?? null,
  };
}
