import { existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { networkOfChain, networkOfFork } from "../../../chains/ethereum/beacon/networks";
import { StakesimError } from "../../../common/StakesimError";
import {
  buildDepositTransactions,
  type Route,
} from "../../../chains/ethereum/client/deposits/buildDepositTransactions";
import { faultInDepositContract, networksUsing } from "../../../chains/ethereum/client/deposits/contracts";
import {
  depositsToPay,
  inspectFiles,
  type Inspection,
  refuseChoices,
} from "../../../chains/ethereum/client/deposits/inspectFiles";
import { toSafeBatches } from "../../../chains/ethereum/client/deposits/toSafeBatches";
import type { DepositFlags } from "./flags";
import { count } from "../print";
import { describeChain, describeRoute, noteLines, problemLines, summaryLines } from "./print";

interface BuildOptions extends DepositFlags {
  out?: string;
  safe?: string;
}

export async function build(files: string[], options: BuildOptions): Promise<void> {
  const inspection = await inspectFiles(files, options, "build");
  const { ok, entries, node } = inspection;
  if (!ok) throw new StakesimError(problemLines(entries).join("\n"));
  refuseChoices(entries);
  const { chainId, route, isKnown } = destinationOf(inspection, options);
  const deposits = depositsToPay(entries, options.batchDeposit);
  const transactions = buildDepositTransactions(deposits, { ...route, batchSize: options.batchSize });

  const unsigned = {
    chainId,
    transactions: transactions.map(({ to, value, data }) => ({ to, value: value.toString(), data })),
  };
  const outputs: [string, object][] = options.out === undefined ? [] : [[options.out, unsigned]];
  if (options.safe !== undefined) outputs.push(...numbered(options.safe, toSafeBatches(transactions, { chainId })));
  writeNew(outputs);
  if (outputs.length === 0 || options.json) console.log(JSON.stringify(unsigned, undefined, 2));

  const lines = [
    ...summaryLines(inspection),
    `${count(transactions.length, "transaction")} on ${describeChain(chainId)} to ${describeRoute(route)}`,
    ...outputs.map(([path]) => `Wrote ${path}`),
    ...noteLines(inspection),
  ];
  const topUps = entries.filter(({ isDeposited }) => isDeposited).length;
  if (topUps > 0) lines.push(`Warning: ${count(topUps, "key")} already deposited. These transactions would top up.`);
  if (node === undefined && !isKnown) {
    const contract = options.batchDeposit ? "BatchDeposit" : "deposit contract's";
    lines.push(`Warning: without --rpc the ${contract} address was not checked. ETH sent to a wrong one is lost.`);
  }
  console.error(lines.join("\n"));
}

/** `isKnown` is for a public network's own deposit contract, which needs no node to vouch for it. */
function destinationOf(
  { entries, node, forkVersion }: Inspection,
  options: BuildOptions,
): { chainId: number; route: Route; isKnown: boolean } {
  const forks = new Set(entries.map(({ signedFor }) => signedFor ?? forkVersion));
  if (forks.size > 1) throw new StakesimError("The deposits are signed for more than one network");
  const network = networkOfFork([...forks][0]);
  const chainId = node?.chainId ?? options.chainId ?? network?.chainId;
  if (chainId === undefined) throw new StakesimError("The network is not known by name: give --chain-id");
  if ((options.chainId ?? chainId) !== chainId)
    throw new StakesimError(`The node is on chain ${chainId}, not on the ${options.chainId} of --chain-id`);
  const runs = networkOfChain(chainId);
  if (runs !== undefined && runs !== network)
    throw new StakesimError(`Chain ${chainId} is ${runs.name}, for which the deposits are not signed`);
  if (node !== undefined && forkVersion === undefined)
    throw new StakesimError(`Chain ${chainId} is not known by name: give --network or --fork-version`);

  const { batchDeposit } = options;
  const depositContract = node?.depositContract ?? options.depositContract ?? network?.depositContract;
  // A private copy of a network may have its contract anywhere, but another network's address is a slip.
  if (node === undefined && depositContract && (runs || networksUsing(depositContract))) {
    const fault = faultInDepositContract(depositContract, network?.forkVersion);
    if (fault) throw new StakesimError(fault);
  }
  if (batchDeposit && networksUsing(batchDeposit))
    throw new StakesimError(
      `${batchDeposit} is the deposit contract of ${networksUsing(batchDeposit)}, not a BatchDeposit`,
    );
  if (batchDeposit) return { chainId, route: { batchDeposit }, isKnown: false };
  if (depositContract === undefined) throw new StakesimError("Give --batch-deposit or --deposit-contract");
  return { chainId, route: { depositContract }, isKnown: runs?.depositContract === depositContract };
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
  if (new Set(outputs.map(([path]) => resolve(path))).size < outputs.length)
    throw new StakesimError("--out and --safe name the same file; nothing was written");
  for (const [path, content] of outputs)
    writeFileSync(path, `${JSON.stringify(content, undefined, 2)}\n`, { flag: "wx" });
}
