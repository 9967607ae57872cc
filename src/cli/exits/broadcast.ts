import { messageOf, StakesimError } from "../../common/StakesimError";
import { broadcastExit } from "../../ethereum/exits/broadcastExit";
import { confirm } from "../confirm";
import { count } from "../print";
import type { ExitFlags } from ".";
import { checkWith, describe, toJson } from "./check";

interface Outcome {
  validatorIndex: string;
  result: "sent" | "already_exiting" | "failed";
  reason?: string;
}

export async function broadcast(paths: string[], flags: ExitFlags): Promise<void> {
  const checked = await checkWith(paths, flags);
  const problems = checked.filter(({ verdict }) => verdict !== "valid");
  if (problems.length > 0 && flags.json)
    console.log(JSON.stringify({ ok: false, exits: [], problems: problems.map(toJson) }, undefined, 2));
  if (problems.length > 0) throw new StakesimError([...problems.map(describe), "Nothing was sent"].join("\n"));

  // Of several messages for one validator, the earliest is the one that is surest to be valid.
  const valid = checked.filter((entry) => "exit" in entry).sort((a, b) => Number(b.exit.epoch - a.exit.epoch));
  const entries = [...new Map(valid.map((entry) => [entry.exit.validatorIndex, entry])).values()];
  const due = entries.filter(({ isExiting }) => !isExiting);
  for (const { exit, pubkey } of due) console.error(`Validator ${exit.validatorIndex}: ${pubkey}`);
  const warning = `This exits ${count(due.length, "validator")} on ${due[0]?.signedFor?.network}. An exit cannot be undone.`;
  if (due.length > 0 && !flags.yes && !(await confirm(warning))) throw new StakesimError("Nothing was sent");

  const outcomes: Outcome[] = [];
  for (const { exit, isExiting } of entries) {
    const outcome: Outcome = {
      validatorIndex: String(exit.validatorIndex),
      result: isExiting ? "already_exiting" : "sent",
    };
    if (!isExiting)
      await broadcastExit(flags.beacon ?? "", exit).catch((error: unknown) =>
        Object.assign(outcome, { result: "failed", reason: messageOf(error) }),
      );
    if (!flags.json)
      console.log(`Validator ${outcome.validatorIndex}: ${outcome.reason ?? outcome.result.replace("_", " ")}`);
    outcomes.push(outcome);
  }
  const ok = outcomes.every(({ result }) => result !== "failed");
  process.exitCode = ok ? 0 : 1;
  if (flags.json) console.log(JSON.stringify({ ok, exits: outcomes }, undefined, 2));
}
