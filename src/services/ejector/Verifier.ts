import type { Address, Hex } from "viem";
import { encodeEventTopics, isAddressEqual } from "viem/utils";
import {
  type ExitList,
  exitRecordsIn,
  type ExitReport,
  hashExitReport,
  packExitRecord,
} from "../../chains/ethereum/client/exitList";
import { exitBusAbi, hashConsensusAbi } from "../../generated/abi/lido";
import type { EjectorConfig } from "./config";
import type { ExecutionNode, RawLog } from "./ExecutionNode";
import { Scan } from "./Scan";
import { callTo, fetchProvenTransaction, Rejection, Unproven } from "./transactions";
import type { ExitEvent } from "./types";

/** About a day. */
const CONSENSUS_WINDOW = 7200;

export interface Chain {
  node: ExecutionNode;
  chainId: number;
  bus: Address;
  consensus: Address;
}

/** Proves that an allowed oracle signed for an event, or that an allowed transaction asked for it. */
export class Verifier {
  /** Searches for votes that a failure cut short, by node and report. */
  private readonly searches = new Map<ExecutionNode, Map<Hex, Scan>>();

  constructor(private readonly config: EjectorConfig) {}

  /** Gives a check that throws a `Rejection` for a false event, and any other error if this node could not tell. */
  on(chain: Chain): (event: ExitEvent) => Promise<void> {
    const lists = new Map<Hex, Promise<Set<Hex>>>();
    return async (event) => {
      const records = lists.get(event.transactionHash) ?? this.provenList(chain, event).then(recordsOf);
      lists.set(event.transactionHash, records);
      if (!(await records).has(packExitRecord(event)))
        throw new Rejection("The transaction's list does not hold this validator for this operator");
    };
  }

  private async provenList(chain: Chain, { transactionHash, blockNumber }: ExitEvent): Promise<ExitList> {
    const { node, chainId, bus } = chain;
    const call = callTo(bus, exitBusAbi, await fetchProvenTransaction(node.rpc, transactionHash, chainId));
    if (call?.functionName === "submitReportData") {
      await this.proveConsensus(chain, call.args[0], blockNumber);
      return call.args[0];
    }
    if (call?.functionName !== "submitExitRequestsData")
      throw new Rejection("The transaction is neither a report nor a list of exits");
    if (!this.config.allowedTransactions.includes(transactionHash))
      throw new Rejection("The transaction is not in SUBMIT_TX_HASH_ALLOWLIST");
    return call.args[0];
  }

  private async proveConsensus(chain: Chain, report: ExitReport, block: number): Promise<void> {
    const { node, consensus } = chain;
    const hash = hashExitReport(report);
    const topics = encodeEventTopics({
      abi: hashConsensusAbi,
      eventName: "ConsensusReached",
      args: { refSlot: report.refSlot },
    });
    const searches = this.searches.get(node) ?? new Map<Hex, Scan>();
    const scan =
      searches.get(hash) ?? new Scan(node, { address: consensus, topics }, block - CONSENSUS_WINDOW).extendTo(block);
    this.searches.set(node, searches.set(hash, scan));

    const signers: Address[] = [];
    const isTrusted = (signer: Address): boolean =>
      this.config.oracles.some((oracle) => isAddressEqual(oracle, signer));
    while (scan.next !== undefined && !signers.some(isTrusted))
      await scan.step(async (logs) => void signers.push(...(await signersOf(chain, logs, hash))));
    searches.delete(hash);

    // The bus took the report, so there was a vote. Not to find it is the node's fault.
    if (signers.length === 0)
      throw new Unproven(`The node has no oracles' vote for this report in the ${CONSENSUS_WINDOW} blocks before it`);
    if (!signers.some(isTrusted))
      throw new Rejection(`Transaction is not signed by a trusted Oracle, but by ${signers.join(", ")}`);
  }
}

/** Who signed the votes for this report that are behind these logs. */
async function signersOf({ node, chainId, consensus }: Chain, logs: RawLog[], hash: Hex): Promise<Address[]> {
  const signers: Address[] = [];
  for (const log of logs.filter(({ data }) => data.toLowerCase().startsWith(hash))) {
    const vote = await fetchProvenTransaction(node.rpc, log.transactionHash, chainId);
    const call = callTo(consensus, hashConsensusAbi, vote);
    if (call?.functionName !== "submitReport" || call.args[1] !== hash)
      throw new Unproven("The oracle's transaction is not a vote for this report");
    signers.push(vote.signer);
  }
  return signers;
}

function recordsOf(list: ExitList): Set<Hex> {
  const records = exitRecordsIn(list);
  // Not a rejection, which would leave the ejector looking healthy while it exits nobody.
  if (records === undefined) throw new Unproven(`The list is in format ${list.dataFormat}, and only 1 and 2 are known`);
  return records;
}
