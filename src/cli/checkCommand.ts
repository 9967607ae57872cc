import type { CheckedEntry } from "../ethereum/deposits/checkDeposits";
import { inspectFiles } from "../ethereum/deposits/inspectFiles";
import type { CommonOptions } from "./deposits";
import { count, describeError, placedProblems, problemLines, summaryLines } from "./print";

export async function check(files: string[], options: CommonOptions): Promise<void> {
  const { ok, entries } = await inspectFiles(files, options).catch((error: unknown) => {
    if (!options.json) throw error;
    const failure: CheckedEntry = { problems: [{ code: "not_checked", message: describeError(error) }] };
    return { ok: false, entries: [failure] };
  });
  process.exitCode = ok ? 0 : 1;
  if (options.json) return console.log(JSON.stringify({ ok, deposits: entries.map(toJson) }, undefined, 2));
  if (!ok) return console.log(problemLines(entries).join("\n"));

  const known = entries.filter(({ isDeposited }) => isDeposited).length;
  console.log(summaryLines(entries).join("\n"));
  if (known > 0)
    console.log(`${count(known, "key")} already deposited under the same credentials: sending again would top up.`);
  const caveat =
    options.rpc === undefined && options.beacon === undefined ? " No node was asked whether the keys are taken." : "";
  console.log(`No problems found.${caveat}`);
}

function toJson(entry: CheckedEntry): object {
  return {
    pubkey: entry.pubkey ?? null,
    amountGwei: entry.deposit?.amountGwei.toString() ?? null,
    problems: placedProblems(entry),
  };
}
