import type { Address, Hex } from "viem";
import { getAddress, sliceHex } from "viem/utils";
import { ADDRESS, check } from "../../common/checkFields";
import { type Caller, contract } from "../../devnet/contract";
import type { DevNode } from "../../devnet/DevNode";
import { throughMiddleware } from "../../devnet/systemCalls";
import { lidoLocatorMockAbi, stakingRouterMockAbi } from "../../generated/abi/mocks";
import * as at from "../constants";
import { BeaconControls } from "./BeaconControls";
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

/** Beside the beacon chain's controls, it reads the request queues, and does what Lido's governance does for a gateway. */
export class EthereumSimulator extends BeaconControls {
  readonly #node: DevNode;
  readonly #locator: Caller<typeof lidoLocatorMockAbi>;
  readonly #router: Caller<typeof stakingRouterMockAbi>;

  constructor(node: DevNode) {
    super(node);
    const run = throughMiddleware(node);
    this.#node = node;
    this.#locator = contract({ chain: "Ethereum", address: at.LIDO_LOCATOR_ADDRESS, abi: lidoLocatorMockAbi }, run);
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
