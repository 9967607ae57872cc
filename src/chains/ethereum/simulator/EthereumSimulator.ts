import type { Address, Hex } from "viem";
import { getAddress, sliceHex } from "viem/utils";
import { ADDRESS, check, checkFields, integer } from "../../../common/checkFields";
import { Turns } from "../../../common/Turns";
import { type Caller, contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { locatorAbi } from "../../../generated/abi/lido";
import { stakingRouterMockAbi } from "../../../generated/abi/mocks";
import * as at from "../client/constants";
import type { ExitRecord } from "../client/exitList";
import { BeaconControls, type BeaconValidatorRef } from "./BeaconControls";
import { type DeliveredExits, reportExits } from "./reportExits";
import { queueLength, requestLogs } from "./requestQueue";

export interface QueuedRequest {
  /** Consensus honours a request only from the validator's withdrawal address. */
  source: Address;
  transactionHash: Hex;
  /** Whether the end of a block has handed it to consensus. */
  dequeued: boolean;
}

export interface WithdrawalRequest extends QueuedRequest {
  pubkey: Hex;
  /** 0 asks for a full exit. */
  amountGwei: bigint;
}

export interface ConsolidationRequest extends QueuedRequest {
  sourcePubkey: Hex;
  targetPubkey: Hex;
}

export interface ExitReportOptions {
  /** Default: 1. */
  stakingModuleId?: bigint | number;
  /** Default: 0. */
  nodeOperatorId?: bigint | number;
  /** An oracle's report, or a list that governance has approved. Default: "oracle". */
  via?: "oracle" | "list";
  /** Lido's format for the list. 1, which has no key indexes, is only for `via: "list"`. Default: 2. */
  dataFormat?: bigint | number;
}

const MAX_EXITS_IN_REPORT = 600;

/** Beside the beacon chain's controls, it reads the request queues, and does what Lido's oracles and governance do. */
export class EthereumSimulator extends BeaconControls {
  readonly #node: DevNode;
  readonly #reports = new Turns();
  readonly #locator: Caller<typeof locatorAbi>;
  readonly #router: Caller<typeof stakingRouterMockAbi>;

  constructor(node: DevNode) {
    super(node);
    const run = throughMiddleware(node);
    this.#node = node;
    this.#locator = contract({ chain: "Ethereum", address: at.LIDO_LOCATOR_ADDRESS, abi: locatorAbi }, run);
    this.#router = contract(
      { chain: "Ethereum", address: at.LIDO_STAKING_ROUTER_ADDRESS, abi: stakingRouterMockAbi },
      run,
    );
  }

  /** Lists both in the locator at Lido's address, and lets the gateway report to the staking router. */
  async connectGateway({ gateway, vault }: { gateway: string; vault: string }): Promise<void> {
    check("ethereum.connectGateway.gateway", gateway, ADDRESS);
    check("ethereum.connectGateway.vault", vault, ADDRESS);
    await this.#locator("connect", [gateway as Address, vault as Address]);
    await this.#router("authorize", [gateway as Address]);
  }

  /** Gives the id under which the router tells this contract of triggered exits. Module 1 is always there. */
  async addStakingModule(module: string): Promise<bigint> {
    check("ethereum.addStakingModule: the module", module, ADDRESS);
    return this.#router("addModule", [module as Address]);
  }

  /** Asks an operator, through Lido's exit bus, to exit these validators. The transactions are really signed. */
  async reportExits(
    validators: readonly BeaconValidatorRef[],
    options: ExitReportOptions = {},
  ): Promise<DeliveredExits> {
    check("ethereum.reportExits: the validators", validators, {
      expected: `an array of 1 to ${MAX_EXITS_IN_REPORT}`,
      accepts: (value) => Array.isArray(value) && value.length > 0 && value.length <= MAX_EXITS_IN_REPORT,
    });
    checkFields("ethereum.reportExits", options, {
      stakingModuleId: integer(1, 2 ** 24 - 1),
      nodeOperatorId: integer(0, 2 ** 40 - 1),
      via: { expected: '"oracle" or "list"', accepts: (value) => value === "oracle" || value === "list" },
      dataFormat: integer(1, 2),
    });
    const { stakingModuleId = 1, nodeOperatorId = 0, via = "oracle", dataFormat: format } = options;
    const records = new Map<number, ExitRecord>();
    for (const validator of validators) {
      const { index, pubkey } = await this.validator(validator);
      records.set(index, { stakingModuleId, nodeOperatorId, validatorIndex: index, validatorPubkey: pubkey });
    }
    const { slot } = await this.clock();
    return this.#reports.take(() => reportExits(this.#node, [...records.values()], { via, format, slot }));
  }

  /** Every EIP-7002 request made on this node, oldest first. */
  withdrawalRequests(): Promise<WithdrawalRequest[]> {
    return this.#requests(at.WITHDRAWAL_REQUEST_ADDRESS, (pubkey, rest) => ({ pubkey, amountGwei: BigInt(rest) }));
  }

  /** Every EIP-7251 request made on this node, oldest first. */
  consolidationRequests(): Promise<ConsolidationRequest[]> {
    return this.#requests(at.CONSOLIDATION_REQUEST_ADDRESS, (sourcePubkey, targetPubkey) => ({
      sourcePubkey,
      targetPubkey,
    }));
  }

  async #requests<Fields>(
    address: Address,
    read: (key: Hex, rest: Hex) => Fields,
  ): Promise<(QueuedRequest & Fields)[]> {
    const { forkedNetwork } = await this.#node.send<{ forkedNetwork?: { forkBlockNumber: number } | null }>(
      "hardhat_metadata",
    );
    const logs = await requestLogs(this.#node, address, BigInt(forkedNetwork ? forkedNetwork.forkBlockNumber + 1 : 0));
    const dequeued = logs.length - Number(await queueLength(this.#node, address));
    return logs.map(({ data, transactionHash }, index) => ({
      source: getAddress(sliceHex(data, 0, 20)),
      ...read(sliceHex(data, 20, 68), sliceHex(data, 68)),
      transactionHash,
      dequeued: index < dequeued,
    }));
  }
}
