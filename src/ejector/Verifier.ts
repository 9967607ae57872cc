import type { Address, Hex } from "viem";
import { encodeEventTopics, isAddressEqual } from "viem/utils";
import { type ExitReport, hashExitReport, LIST_FORMAT, packExitRecord, RECORD_BYTES } from "../ethereum/exitList";
import { exitBusAbi, hashConsensusAbi } from "../generated/abi/lido";
import type { EjectorConfig } from "./config";
import type { LogReader } from "./LogReader";
import type { Rpc } from "./Nodes";
import { callTo, fetchProvenTransaction, Rejection } from "./transactions";
import type { ExitEvent } from "./types";

/** About a day. */
const CONSENSUS_WINDOW = 7200;

type List = Pick<ExitReport, "data" | "dataFormat">;

export interface Chain {
  rpc: Rpc;
  chainId: number;
  bus: Address;
  consensus: Address;
}

/** Proves that an allowed oracle signed for an event, or that an allowed transaction asked for it. For one job. */
export class Verifier {
  private readonly lists = new Map<Hex, Promise<List>>();

  constructor(
    private readonly config: EjectorConfig,
    private readonly chain: Chain,
    private readonly logs: LogReader,
  ) {}

  /** Throws a `Rejection` for a false event, and any other error if it could not tell. */
  async verify(event: ExitEvent): Promise<void> {
    const list = this.lists.get(event.transactionHash) ?? this.provenList(event);
    this.lists.set(event.transactionHash, list);
    if (!holds(await list, event))
      throw new Rejection("The transaction's list does not hold this validator for this operator");
  }

  private async provenList({ transactionHash, blockNumber }: ExitEvent): Promise<List> {
    const { rpc, chainId, bus } = this.chain;
    const call = callTo(bus, exitBusAbi, await fetchProvenTransaction(rpc, transactionHash, chainId));
    if (call?.functionName === "submitReportData") {
      await this.proveConsensus(call.args[0], blockNumber);
      return call.args[0];
    }
    if (call?.functionName !== "submitExitRequestsData")
      throw new Rejection("The transaction is neither a report nor a list of exits");
    if (!this.config.allowedTransactions.includes(transactionHash))
      throw new Rejection("The transaction is not in SUBMIT_TX_HASH_ALLOWLIST");
    return call.args[0];
  }

  private async proveConsensus(report: ExitReport, block: number): Promise<void> {
    const { rpc, chainId, consensus } = this.chain;
    const hash = hashExitReport(report);
    const topics = encodeEventTopics({
      abi: hashConsensusAbi,
      eventName: "ConsensusReached",
      args: { refSlot: report.refSlot },
    });
    let rejection = new Rejection(
      `The oracles did not agree on this report in the ${CONSENSUS_WINDOW} blocks before it`,
    );
    for await (const { logs } of this.logs.read(rpc, { address: consensus, topics }, block - CONSENSUS_WINDOW, block)) {
      for (const log of logs.filter(({ data }) => data.toLowerCase().startsWith(hash))) {
        const vote = await fetchProvenTransaction(rpc, log.transactionHash, chainId);
        const call = callTo(consensus, hashConsensusAbi, vote);
        if (call?.functionName !== "submitReport" || call.args[1] !== hash)
          rejection = new Rejection("The oracle's transaction is not for this report");
        else if (this.config.oracles.some((oracle) => isAddressEqual(oracle, vote.signer))) return;
        else rejection = new Rejection(`Transaction is not signed by a trusted Oracle, but by ${vote.signer}`);
      }
    }
    throw rejection;
  }
}

function holds({ data, dataFormat }: List, event: ExitEvent): boolean {
  // Of a later format only the key can be found.
  if (dataFormat !== LIST_FORMAT)
    return Buffer.from(data.slice(2), "hex").includes(event.validatorPubkey.slice(2), 0, "hex");
  const records: string[] =
    data
      .slice(2)
      .toLowerCase()
      .match(new RegExp(`.{${2 * RECORD_BYTES}}`, "g")) ?? [];
  return records.includes(packExitRecord(event).slice(2));
}
