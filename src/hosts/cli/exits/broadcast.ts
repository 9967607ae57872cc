import { getAddress } from "viem/utils";
import { RequestError } from "../../../common/fetchJson";
import { messageOf, StakesimError } from "../../../common/StakesimError";
import { broadcastBlsChange } from "../../../chains/ethereum/client/exits/broadcastBlsChange";
import { broadcastExit } from "../../../chains/ethereum/client/exits/broadcastExit";
import { confirm } from "../confirm";
import { count } from "../print";
import type { ExitFlags } from "./flags";
import { addressWarnings, checkWith, describe, toJson } from "./check";

interface Outcome {
  validatorIndex: string;
  result: "sent" | "already_exiting" | "already_changed" | "failed";
  reason?: string;
}

export async function broadcast(paths: string[], flags: ExitFlags): Promise<void> {
  const checked = await checkWith(paths, flags);
  const problems = [...checked.exits, ...checked.blsChanges].filter(({ verdict }) => verdict !== "valid");
  if (problems.length > 0 && flags.json)
    console.log(JSON.stringify({ ok: false, exits: [], problems: problems.map(toJson) }, undefined, 2));
  if (problems.length > 0) throw new StakesimError([...problems.map(describe), "Nothing was sent"].join("\n"));

  // Of several messages for one validator, the earliest is the one that is surest to be valid.
  const valid = checked.exits.filter((entry) => "exit" in entry).sort((a, b) => Number(b.exit.epoch - a.exit.epoch));
  const exits = [...new Map(valid.map((entry) => [entry.exit.validatorIndex, entry])).values()];
  const changes = [...new Map(checked.blsChanges.map((entry) => [entry.change.validatorIndex, entry])).values()];
  const [dueExits, dueChanges] = [exits.filter(({ isExiting }) => !isExiting), changes.filter(({ isDone }) => !isDone)];
  for (const { change, pubkey } of dueChanges)
    console.error(
      `Validator ${change.validatorIndex}: ${pubkey} will withdraw to ${getAddress(change.toExecutionAddress)}`,
    );
  for (const warning of addressWarnings(dueChanges, flags)) console.error(warning);
  for (const { exit, pubkey } of dueExits) console.error(`Validator ${exit.validatorIndex}: ${pubkey}`);
  const network = [...dueExits, ...dueChanges][0]?.signedFor?.network;
  const warnings = [
    dueChanges.length > 0 &&
      `This sets the withdrawal address of ${count(dueChanges.length, "validator")} on ${network}. It can never be changed.`,
    dueExits.length > 0 && `This exits ${count(dueExits.length, "validator")} on ${network}. An exit cannot be undone.`,
  ].filter(Boolean);
  if (warnings.length > 0 && !flags.yes && !(await confirm(warnings.join(" "))))
    throw new StakesimError("Nothing was sent");

  const report = (outcome: Outcome, kind = ""): Outcome => {
    const { validatorIndex, reason, result } = outcome;
    if (!flags.json) console.log(`Validator ${validatorIndex}: ${kind}${reason ?? result.replace("_", " ")}`);
    return outcome;
  };
  const [url, changed, exited] = [flags.beacon ?? "", [] as Outcome[], [] as Outcome[]];
  for (const { change, isDone } of changes)
    changed.push(
      report(await send(change, isDone ? "already_changed" : broadcastBlsChange(url, change)), "BLS change: "),
    );
  for (const { exit, isExiting } of exits)
    exited.push(report(await send(exit, isExiting ? "already_exiting" : broadcastExit(url, exit))));
  const ok = [...changed, ...exited].every(({ result }) => result !== "failed");
  process.exitCode = ok ? 0 : 1;
  const blsChanges = changed.length > 0 ? changed : undefined;
  if (flags.json) console.log(JSON.stringify({ ok, exits: exited, blsChanges }, undefined, 2));
}

async function send(message: { validatorIndex: bigint }, sending: Promise<void> | Outcome["result"]): Promise<Outcome> {
  const validatorIndex = String(message.validatorIndex);
  try {
    return { validatorIndex, result: (await sending) ?? "sent" };
  } catch (error) {
    const isLost = error instanceof RequestError && (error.status ?? 500) >= 500;
    const advice = isLost ? ". It may have arrived all the same, and is safe to send again" : "";
    return { validatorIndex, result: "failed", reason: messageOf(error) + advice };
  }
}
