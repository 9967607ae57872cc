import { networkOfFork } from "../../../chains/ethereum/beacon/networks";
import type { CheckedEntry } from "../../../chains/ethereum/client/deposits/checkDeposits";
import { inspectFiles, type Inspection } from "../../../chains/ethereum/client/deposits/inspectFiles";
import type { DepositFlags } from "./flags";
import { count, describeError } from "../print";
import { noteLines, placedProblems, problemLines, recipientLines, summaryLines } from "./print";

export async function check(files: string[], options: DepositFlags): Promise<void> {
  const inspection = await inspectFiles(files, options, "check").catch((error: unknown): Inspection => {
    if (!options.json) throw error;
    const failure: CheckedEntry = { problems: [{ code: "not_checked", message: describeError(error) }] };
    return { ok: false, entries: [failure], skipped: [], prior: [], forkVersion: undefined };
  });
  const { ok, entries } = inspection;
  process.exitCode = ok ? 0 : 1;
  const notes = ok ? [...noteLines(inspection), ...warningsOf(inspection, options)] : [];
  if (options.json) {
    const result = { ok, deposits: entries.map(toJson), notes: notes.length > 0 ? notes : undefined };
    return console.log(JSON.stringify(result, undefined, 2));
  }
  if (!ok) return console.log(problemLines(entries).join("\n"));

  const caveat =
    options.rpc === undefined && options.beacon === undefined ? " No node was asked whether the keys are taken." : "";
  console.log(
    [...summaryLines(inspection), ...recipientLines(entries), ...notes, `No problems found.${caveat}`].join("\n"),
  );
}

function warningsOf({ entries, node }: Inspection, { batchDeposit, beacon }: DepositFlags): string[] {
  const lines: string[] = [];
  const known = entries.filter(({ sent }) => sent && sent !== "no").length;
  if (known > 0)
    lines.push(`${count(known, "key")} already deposited under the same credentials: sending again would top up.`);
  if (beacon === undefined && entries.some(({ existing }) => existing))
    lines.push("Warning: without --beacon it is not known whether these validators have exited.");
  const unchecked = entries.flatMap(({ call }) => {
    const isVouched =
      call?.functionName === "deposit" || batchDeposit || (node && call?.functionName === "batchDepositPacked");
    return isVouched ? [] : (call?.to ?? []);
  });
  for (const to of new Set(unchecked))
    lines.push(
      `Warning: ${to} was not shown to be a BatchDeposit. ETH sent to a wrong contract is lost.${node ? "" : " Give --rpc, or the address that you expect as --batch-deposit."}`,
    );
  return lines;
}

function toJson(entry: CheckedEntry): object {
  const { pubkey, deposit, isAmountUnknown, signedFor, call, sent } = entry;
  return {
    pubkey: pubkey ?? null,
    amountGwei: isAmountUnknown && !signedFor ? null : (deposit?.amountGwei.toString() ?? null),
    token: networkOfFork(signedFor)?.token,
    to: call?.to,
    isTopUp: sent === "no" || undefined,
    problems: placedProblems(entry),
  };
}
