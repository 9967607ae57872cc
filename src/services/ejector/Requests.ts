import type { Abi, Address, Hex } from "viem";
import { encodeFunctionData, getAddress, sliceHex } from "viem/utils";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { exitBusAbi, locatorAbi } from "../../generated/abi/lido";
import { BusLog } from "./BusLog";
import type { EjectorConfig } from "./config";
import type { ExecutionNode, Rpc } from "./ExecutionNode";
import type { Logger } from "./logger";
import type { Metrics } from "./Metrics";
import { fetchFinalized, type Nodes } from "./Nodes";
import { BadAnswer } from "./retry";
import { Rejection, Unproven } from "./transactions";
import type { ExitEvent } from "./types";
import { Verifier } from "./Verifier";

/** The finalized requests for our operators. Each stays until its exit is finalized, or it proves false. */
export class Requests {
  readonly verified = new Set<ExitEvent>();
  /** With the bus that logged each. */
  private readonly unverified = new Map<ExitEvent, Address>();
  private readonly alarmed = new WeakSet<ExitEvent>();
  private readonly verifier: Verifier;
  private bus: BusLog | undefined;
  private finalized = 0;

  constructor(
    private readonly config: EjectorConfig,
    private readonly nodes: Nodes,
    private readonly metrics: Metrics,
    private readonly log: Logger,
  ) {
    this.verifier = new Verifier(config);
  }

  /** If it fails partway, the next call goes on from there. */
  async read(): Promise<void> {
    const [stop, before] = [this.metrics.polling.startTimer(), this.unverified.size];
    const newest = await this.nodes.newestFinalized();
    await this.nodes.onExecution(async (node) => {
      const finalized = await fetchFinalized(node.rpc);
      await (await this.findBus(node.rpc, finalized)).read(node, finalized);
      this.finalized = Math.max(this.finalized, finalized);
      if (finalized < newest)
        throw new BadAnswer(`It has fallen behind: its finalized block is ${finalized}, and another's is ${newest}`);
    });
    const { bus, finalized } = this;
    const unproven = bus?.unproven(finalized);
    if (bus && unproven) {
      this.log.info(unproven, "No node can prove its logs of these blocks whole, so all are asked again");
      await this.nodes.onEveryExecutionNode((node) => bus.readAgain(node, finalized));
    }
    stop({ eventsNumber: this.unverified.size - before });
  }

  /** What one node cannot prove is put to the next, and again in the next job. */
  async verify(): Promise<void> {
    if (this.unverified.size === 0) return;
    const doubts = new Map<ExitEvent, Unproven>();
    try {
      if (this.config.trustsEvents) for (const event of this.unverified.keys()) this.settle(event, true);
      else await this.nodes.onExecution((node) => this.verifyOn(node, doubts));
    } finally {
      for (const [event, doubt] of doubts)
        if (this.unverified.has(event)) this.alarm(event, doubt, "An exit request is not proven, and is not acted on");
    }
  }

  private async findBus(rpc: Rpc, finalized: number): Promise<BusLog> {
    const { locator, scope, blocksPreload } = this.config;
    const address = await readAddress(rpc, locator, locatorAbi, "validatorsExitBusOracle");
    if (this.bus?.address === address) return this.bus;
    return (this.bus = new BusLog(address, Math.max(0, finalized - blocksPreload), blocksPreload, (event) => {
      if (scope.get(event.stakingModuleId)?.includes(event.nodeOperatorId)) this.unverified.set(event, address);
    }));
  }

  private async verifyOn(node: ExecutionNode, doubts: Map<ExitEvent, Unproven>): Promise<void> {
    const errors: unknown[] = [];
    for (const bus of new Set(this.unverified.values())) {
      const consensus = await readAddress(node.rpc, bus, exitBusAbi, "getConsensusContract");
      const verify = this.verifier.on({ node, chainId: this.nodes.chainId as number, bus, consensus });
      for (const [event] of [...this.unverified].filter(([, address]) => address === bus)) {
        try {
          await verify(event);
          this.metrics.verifications.inc({ result: "success" });
          this.settle(event, true);
        } catch (error) {
          if (error instanceof Unproven) doubts.set(event, error);
          if (error instanceof Rejection) {
            this.alarm(event, error, "An exit request failed verification, and is ignored");
            this.settle(event, false);
          } else errors.push(error);
        }
      }
    }
    const bad = errors.find((error) => error instanceof BadAnswer);
    if (errors.length > 0)
      throw new (bad ? BadAnswer : StakesimError)(
        `An event could not be verified, and will be tried again: ${messageOf(bad ?? errors[0])}`,
      );
  }

  private settle(event: ExitEvent, isTrue: boolean): void {
    this.unverified.delete(event);
    if (isTrue) this.verified.add(event);
  }

  private alarm(event: ExitEvent, { message: reason }: Error, message: string): void {
    if (!this.alarmed.has(event)) this.metrics.verifications.inc({ result: "error" });
    this.alarmed.add(event);
    this.log.error({ ...describe(event), reason }, message);
  }
}

export function describe({ validatorIndex, validatorPubkey, transactionHash }: ExitEvent): object {
  return { validatorIndex: String(validatorIndex), validatorPubkey, transactionHash };
}

async function readAddress(rpc: Rpc, to: Address, abi: Abi, functionName: string): Promise<Address> {
  const word = await rpc<Hex>("eth_call", { to, data: encodeFunctionData({ abi, functionName }) }, "finalized");
  if (!/^0x0{24}[0-9a-f]{40}$/i.test(word))
    throw new BadAnswer(`${to} does not answer ${functionName}() at the finalized block. Check LOCATOR_ADDRESS`);
  return getAddress(sliceHex(word, 12));
}
