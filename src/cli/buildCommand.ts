import { existsSync, writeFileSync } from "node:fs";
import { StakesimError } from "../common/StakesimError";
import { buildDepositTransactions } from "../ethereum/deposits/buildDepositTransactions";
import { inspectFiles } from "../ethereum/deposits/inspectFiles";
import { toSafeBatches } from "../ethereum/deposits/toSafeBatches";
import { NETWORKS } from "../beacon/networks";
import type { CommonOptions } from "./deposits";
import { count, problemLines, summaryLines } from "./print";

interface BuildOptions extends CommonOptions {
  chainId?: number;
  out?: string;
  safe?: string;
}

export async function build(files: string[], options: BuildOptions): Promise<void> {
  const { ok, entries, node, forkVersion } = await inspectFiles(files, options);
  if (!ok) throw new StakesimError(problemLines(entries).join("\n"));
  const forks = new Set(entries.map(({ signedFor }) => signedFor));
  if (forks.size > 1) throw new StakesimError("The deposits are signed for more than one network");

  const network = NETWORKS.find((known) => forks.has(known.forkVersion));
  const chainId = node?.chainId ?? options.chainId ?? network?.chainId;
  if (chainId === undefined) throw new StakesimError("The network is not known by name: give --chain-id");
  const runs = NETWORKS.find((known) => known.chainId === chainId);
  if (runs !== undefined && runs !== network)
    throw new StakesimError(`Chain ${chainId} is ${runs.name}, for which the deposits are not signed`);
  if (node !== undefined && forkVersion === undefined)
    throw new StakesimError(`Chain ${chainId} is not known by name: give --network or --fork-version`);

  const depositContract = node?.depositContract ?? options.depositContract ?? network?.depositContract;
  const route = options.batchDeposit ? { batchDeposit: options.batchDeposit } : depositContract && { depositContract };
  if (route === undefined) throw new StakesimError("Give --batch-deposit or --deposit-contract");
  const transactions = buildDepositTransactions(
    entries.flatMap(({ deposit }) => deposit ?? []),
    { ...route, batchSize: options.batchSize },
  );

  const unsigned = {
    chainId,
    transactions: transactions.map(({ to, value, data }) => ({ to, value: value.toString(), data })),
  };
  const outputs: [string, object][] = options.out === undefined ? [] : [[options.out, unsigned]];
  if (options.safe !== undefined) outputs.push(...numbered(options.safe, toSafeBatches(transactions, { chainId })));
  writeNew(outputs);
  if (outputs.length === 0 || options.json) console.log(JSON.stringify(unsigned, undefined, 2));

  const topUps = entries.filter(({ isDeposited }) => isDeposited).length;
  console.error(
    [
      ...summaryLines(entries),
      count(transactions.length, "transaction"),
      ...outputs.map(([path]) => `Wrote ${path}`),
    ].join("\n"),
  );
  if (topUps > 0) console.error(`Warning: ${count(topUps, "key")} already deposited. These transactions would top up.`);
  if (node === undefined && options.batchDeposit)
    console.error("Warning: without --rpc the BatchDeposit address was not checked. ETH sent to a wrong one is lost.");
}

function numbered(path: string, batches: object[]): [string, object][] {
  return batches.map((batch, index) => [
    batches.length === 1 ? path : path.replace(/(\.json)?$/i, `-${index + 1}$1`),
    batch,
  ]);
}

function writeNew(outputs: [string, object][]): void {
  const taken = outputs.find(([path]) => existsSync(path));
  if (taken) throw new StakesimError(`${taken[0]} already exists; nothing was written`);
  for (const [path, content] of outputs)
    writeFileSync(path, `${JSON.stringify(content, undefined, 2)}\n`, { flag: "wx" });
}
