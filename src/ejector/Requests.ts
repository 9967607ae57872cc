import type { Abi, Address, Hex } from "viem";
import { decodeEventLog, encodeEventTopics, encodeFunctionData, getAddress, sliceHex } from "viem/utils";
import { messageOf, StakesimError } from "../common/StakesimError";
import { exitBusAbi, locatorAbi } from "../generated/abi/lido";
import type { EjectorConfig } from "./config";
import type { Logger } from "./logger";
import { LogReader, type RawLog } from "./LogReader";
import type { Metrics } from "./Metrics";
import type { Rpc } from "./Nodes";
import { Rejection } from "./transactions";
import type { ExitEvent } from "./types";
import { type Chain, Verifier } from "./Verifier";

const EVENT = { abi: exitBusAbi, eventName: "ValidatorExitRequest" } as const;

/** The finalized requests for our operators. Each stays until its exit is finalized, or it proves false. */
export class Requests {
  readonly verified = new Set<ExitEvent>();
  private readonly unverified = new Set<ExitEvent>();
  private readonly logs: LogReader;
  private nextBlock: number | undefined;

  constructor(
    private readonly config: EjectorConfig,
    private readonly metrics: Metrics,
    private readonly log: Logger,
  ) {
    this.logs = new LogReader(config.logsStep);
  }

  /** If it fails partway, the next call goes on from there. */
  async update(rpc: Rpc, chainId: number): Promise<void> {
    const finalized = Number((await rpc<{ number: Hex } | null>("eth_getBlockByNumber", "finalized", false))?.number);
    if (Number.isNaN(finalized)) throw new StakesimError("It has no finalized block");
    const bus = await readAddress(rpc, this.config.locator, locatorAbi, "validatorsExitBusOracle");
    const consensus = await readAddress(rpc, bus, exitBusAbi, "getConsensusContract");
    await this.readEvents(rpc, bus, finalized);
    await this.verifyEvents({ rpc, chainId, bus, consensus }, finalized);
  }

  private async readEvents(rpc: Rpc, bus: Address, finalized: number): Promise<void> {
    const { scope, blocksPreload } = this.config;
    const args = { stakingModuleId: [...scope.keys()], nodeOperatorId: [...scope.values()].flat() };
    const filter = { address: bus, topics: encodeEventTopics({ ...EVENT, args }).slice(0, 3) };
    const [stop, before] = [this.metrics.polling.startTimer(), this.unverified.size];
    for await (const { logs, toBlock } of this.logs.read(
      rpc,
      filter,
      (this.nextBlock ??= finalized - blocksPreload),
      finalized,
    )) {
      // The filter also matches one module's operator in another module.
      const ours = logs
        .map(toEvent)
        .filter((event) => scope.get(event.stakingModuleId)?.includes(event.nodeOperatorId));
      for (const event of ours) this.unverified.add(event);
      this.nextBlock = toBlock + 1;
    }
    stop({ eventsNumber: this.unverified.size - before });
  }

  private async verifyEvents(chain: Chain, finalized: number): Promise<void> {
    const verifier = new Verifier(this.config, chain, this.logs);
    const failed = new Map<Hex, unknown>();
    for (const event of this.unverified) {
      // A node that lags the one that gave the event could not vouch for it.
      if (event.blockNumber > finalized) continue;
      try {
        if (!this.config.trustsEvents) await verifier.verify(event);
        this.verified.add(event);
        if (!this.config.trustsEvents) this.metrics.verifications.inc({ result: "success" });
      } catch (error) {
        if (!(error instanceof Rejection)) {
          failed.set(event.transactionHash, error);
          continue;
        }
        this.metrics.verifications.inc({ result: "error" });
        this.log.error(
          { ...describe(event), reason: error.message },
          "An exit request failed verification, and is ignored",
        );
      }
      this.unverified.delete(event);
    }
    const [error] = failed.values();
    if (failed.size > 0)
      throw new StakesimError(`An event could not be verified, and will be tried again: ${messageOf(error)}`);
  }
}

export function describe({ validatorIndex, validatorPubkey, transactionHash }: ExitEvent): object {
  return { validatorIndex: String(validatorIndex), validatorPubkey, transactionHash };
}

function toEvent({ data, topics, blockNumber, transactionHash }: RawLog): ExitEvent {
  const { args } = decodeEventLog({ ...EVENT, data, topics });
  return { ...args, blockNumber: Number(blockNumber), transactionHash: transactionHash.toLowerCase() as Hex };
}

async function readAddress(rpc: Rpc, to: Address, abi: Abi, functionName: string): Promise<Address> {
  const word = await rpc<Hex>("eth_call", { to, data: encodeFunctionData({ abi, functionName }) }, "finalized");
  if (!/^0x0{24}[0-9a-f]{40}$/i.test(word))
    throw new StakesimError(`${to} does not answer ${functionName}() at the finalized block. Check LOCATOR_ADDRESS`);
  return getAddress(sliceHex(word, 12));
}
