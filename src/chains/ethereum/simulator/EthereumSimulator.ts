import type { Address, Hex } from "viem";
import { getAddress, sliceHex } from "viem/utils";
import { integer, oneOf } from "../../../common/checkFields";
import { control } from "../../../common/controls/control";
import { ACCOUNT, fields, list } from "../../../common/controls/rules";
import { Turns } from "../../../common/Turns";
import { type Caller, contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { locatorAbi } from "../../../generated/abi/lido";
import { stakingRouterMockAbi } from "../../../generated/abi/mocks";
import * as at from "../client/constants";
import type { ExitRecord } from "../client/exitList";
import { BeaconControls } from "./BeaconControls";
import { forkBlockNumber } from "./forkBlockNumber";
import { type DeliveredExits, reportExits } from "./reportExits";
import { queueLength, requestLogs } from "./requestQueue";
import { type BeaconValidatorRef, VALIDATOR } from "./validatorRef";

/** A request that an execution-layer contract has queued for consensus. */
export interface QueuedRequest {
  /** Consensus honours a request only from the validator's withdrawal address. */
  source: Address;
  transactionHash: Hex;
  /** Whether the end of a block has handed it to consensus. */
  dequeued: boolean;
}

/** An EIP-7002 request. */
export interface WithdrawalRequest extends QueuedRequest {
  pubkey: Hex;
  /** In gwei. 0 asks for a full exit. */
  amountGwei: bigint;
}

/** An EIP-7251 request. */
export interface ConsolidationRequest extends QueuedRequest {
  sourcePubkey: Hex;
  targetPubkey: Hex;
}

/** The options of `ethereum.reportExits`. */
export interface ExitReportOptions {
  /** The staking module that the operator belongs to. The default is 1. */
  stakingModuleId?: number;
  /** The operator's id in that module. The default is 0. */
  nodeOperatorId?: number;
  /** Whether it is an oracle's report, or a list that governance has approved. The default is "oracle". */
  via?: "oracle" | "list";
  /** Lido's format for the list. Format 1, which has no key indexes, is only for `via: "list"`. The default is 2. */
  dataFormat?: number;
}

/** The contracts for `ethereum.connectGateway`. */
export interface GatewayContracts {
  /** A TriggerableWithdrawalsGateway. */
  gateway: Address;
  /** The WithdrawalVault that it sends requests through. */
  vault: Address;
}

const MAX_EXITS_IN_REPORT = 600;

const REPORT = fields<ExitReportOptions>({
  stakingModuleId: integer(1, 2 ** 24 - 1),
  nodeOperatorId: integer(0, 2 ** 40 - 1),
  via: oneOf(["oracle", "list"] as const),
  dataFormat: integer(1, 2),
});
// Open, so that the whole result of a deployment will do.
const GATEWAY = { ...fields<GatewayContracts>({ gateway: ACCOUNT, vault: ACCOUNT }, "gateway", "vault"), isOpen: true };

/** The controls of the beacon chain, of the request queues, and of what Lido's oracles and governance do. */
export class EthereumSimulator extends BeaconControls {
  readonly #reports = new Turns();
  readonly #locator: Caller<typeof locatorAbi>;
  readonly #router: Caller<typeof stakingRouterMockAbi>;

  /** @internal */
  constructor(node: DevNode) {
    super(node);
    const run = throughMiddleware(node);
    this.#locator = contract({ chain: "Ethereum", address: at.LIDO_LOCATOR_ADDRESS, abi: locatorAbi }, run);
    this.#router = contract(
      { chain: "Ethereum", address: at.LIDO_STAKING_ROUTER_ADDRESS, abi: stakingRouterMockAbi },
      run,
    );
  }

  /**
   * Makes your gateway and vault those of Lido's locator.
   *
   * It also lets the gateway report to the staking router.
   *
   * @example
   * const [gateway, vault] = ["0x1111111111111111111111111111111111111111", "0x2222222222222222222222222222222222222222"];
   * await stakesim.ethereum.connectGateway({ gateway, vault });
   */
  readonly connectGateway = control([{ contracts: GATEWAY }], async (contracts: GatewayContracts): Promise<void> => {
    await this.#locator("connect", [contracts.gateway, contracts.vault]);
    await this.#router("authorize", [contracts.gateway]);
  });

  /**
   * Adds a module to Lido's staking router, and gives its id.
   *
   * The router tells this contract of the exits that are triggered under that id. Module 1 is always there.
   *
   * @example
   * const module = await ethers.deployContract("MyModule");
   * const id = await stakesim.ethereum.addStakingModule(module);
   */
  readonly addStakingModule = control([{ module: ACCOUNT }], async (module: Address): Promise<bigint> => {
    return this.#router("addModule", [module]);
  });

  /**
   * Asks an operator, through Lido's exit bus, to exit validators.
   *
   * The oracle's transactions are really signed, as an ejector checks them.
   *
   * @param validators From 1 to 600.
   * @example
   * const [validator] = await stakesim.ethereum.addValidators({ active: true });
   * const { oracle } = await stakesim.ethereum.reportExits([validator], { nodeOperatorId: 7 });
   */
  readonly reportExits = control(
    [{ validators: list(VALIDATOR, 1, MAX_EXITS_IN_REPORT) }, { options: REPORT }],
    async (validators: readonly BeaconValidatorRef[], options: ExitReportOptions = {}): Promise<DeliveredExits> => {
      const { stakingModuleId = 1, nodeOperatorId = 0, via = "oracle", dataFormat: format } = options;
      const records = new Map<number, ExitRecord>();
      for (const validator of validators) {
        const { index, pubkey } = await this.validator(validator);
        records.set(index, { stakingModuleId, nodeOperatorId, validatorIndex: index, validatorPubkey: pubkey });
      }
      const { slot } = await this.clock();
      return this.#reports.take(() => reportExits(this.node, [...records.values()], { via, format, slot }));
    },
  );

  /**
   * Lists the EIP-7002 requests made on this node.
   *
   * The oldest comes first.
   *
   * @example
   * const [{ pubkey, dequeued }] = await stakesim.ethereum.withdrawalRequests();
   */
  readonly withdrawalRequests = control([], async (): Promise<WithdrawalRequest[]> => {
    return this.#requests(at.WITHDRAWAL_REQUEST_ADDRESS, (pubkey, rest) => ({ pubkey, amountGwei: BigInt(rest) }));
  });

  /**
   * Lists the EIP-7251 requests made on this node.
   *
   * The oldest comes first.
   *
   * @example
   * const [{ sourcePubkey, targetPubkey }] = await stakesim.ethereum.consolidationRequests();
   */
  readonly consolidationRequests = control([], async (): Promise<ConsolidationRequest[]> => {
    return this.#requests(at.CONSOLIDATION_REQUEST_ADDRESS, (sourcePubkey, targetPubkey) => ({
      sourcePubkey,
      targetPubkey,
    }));
  });

  async #requests<Fields>(
    address: Address,
    read: (key: Hex, rest: Hex) => Fields,
  ): Promise<(QueuedRequest & Fields)[]> {
    const logs = await requestLogs(this.node, address, BigInt(((await forkBlockNumber(this.node)) ?? -1) + 1));
    const dequeued = logs.length - Number(await queueLength(this.node, address));
    return logs.map(({ data, transactionHash }, index) => ({
      source: getAddress(sliceHex(data, 0, 20)),
      ...read(sliceHex(data, 20, 68), sliceHex(data, 68)),
      transactionHash,
      dequeued: index < dequeued,
    }));
  }
}
