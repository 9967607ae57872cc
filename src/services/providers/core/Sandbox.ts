import { createHash } from "node:crypto";
import type { Address, Hex } from "viem";
import { encodeDeployData } from "viem/utils";
import type { BeaconChain } from "../../../chains/ethereum/beacon/BeaconChain";
import type { Operation } from "../../../chains/ethereum/beacon/types";
import { timeAt } from "../../../chains/ethereum/beacon/config";
import { HttpError } from "../../../common/http/HttpError";
import { isRecord } from "../../../common/isRecord";
import { Turns } from "../../../common/Turns";
import type { DevNode } from "../../../devnet/DevNode";
import { DEPOSIT_CONTRACT_ADDRESS } from "../../../chains/ethereum/client/constants";
import { Replica } from "../../../chains/ethereum/simulator/consensus/Replica";
import { batchDepositAbi } from "../../../generated/abi/ethereum";
import { BatchDeposit } from "../../../generated/artifacts";
import { type Client, Clients } from "./Clients";
import { Faults } from "./Faults";
import type { Seed } from "./Seed";
import { Store, Table } from "./Store";

const OWN_BATCH_DEPOSIT = "0x0000000000000000000000000000000057ae5121";
const ANSWERS = new Table<{ fingerprint: string; answer: unknown }>();

export interface Caller {
  sandbox: Sandbox;
  client: Client;
}

/** One request's view of Ethereum. The chain holds still throughout. */
export interface Context extends Caller {
  chain: BeaconChain;
  /** The chain's time, in seconds. */
  now: number;
  /** Sent to the beacon chain if the request succeeds. */
  operations: Operation[];
}

/** What every vendor's API shares. */
export class Sandbox {
  readonly beacon: Replica;
  readonly store: Store;
  readonly clients: Clients;
  readonly faults = new Faults();
  /** Galaxy's, with the time at which each token ends. */
  readonly nonces = new Map<string, number>();
  private readonly turns = new Turns();

  constructor(
    readonly node: DevNode,
    readonly seed: Seed,
    readonly chainId: number,
    private readonly givenBatchDeposit?: Address,
  ) {
    this.beacon = new Replica(node);
    this.store = new Store(node);
    this.clients = new Clients(seed);
  }

  /** All of the work takes effect, or none. */
  transact<T>(work: () => T | Promise<T>): Promise<T> {
    return this.turns.take(() => this.store.transact(async () => work()));
  }

  withBeacon<T>(client: Client, work: (context: Context) => T | Promise<T>): Promise<T> {
    return this.transact(async () => {
      const operations: Operation[] = [];
      const result = await this.beacon.hold(async (chain) =>
        work({ sandbox: this, client, chain, now: timeAt(chain.config, chain.head.slot), operations }),
      );
      if (operations.length > 0) await this.beacon.submit(operations);
      return result;
    });
  }

  /** The latest block's, in seconds. */
  async time(): Promise<number> {
    return Number((await this.node.block()).timestamp);
  }

  /** Does the work the first time that a client uses an id with a vendor, and repeats that answer afterwards. */
  async once(client: Client, id: string, request: unknown, work: () => unknown): Promise<unknown> {
    const fingerprint = createHash("sha256").update(JSON.stringify(request, withSortedKeys)).digest("hex");
    const earlier = this.store.rows(ANSWERS, client.apiKey).get(id);
    if (earlier && earlier.fingerprint !== fingerprint)
      throw new HttpError(400, "This id was already used for a different request");
    if (earlier) return earlier.answer;
    const answer = await work();
    this.store.set(ANSWERS, client.apiKey, id, { fingerprint, answer });
    return answer;
  }

  /** Placed when it is needed, so that it is there after any revert or reset. */
  async batchDeposit(): Promise<Address> {
    const given = this.givenBatchDeposit;
    if (given !== undefined && (await this.node.code(given)) !== "0x") return given;
    if ((await this.node.code(OWN_BATCH_DEPOSIT)) === "0x") {
      const data = encodeDeployData({
        abi: batchDepositAbi,
        bytecode: BatchDeposit.bytecode as Hex,
        args: [DEPOSIT_CONTRACT_ADDRESS],
      });
      await this.node.place(OWN_BATCH_DEPOSIT, await this.node.call({ data }));
    }
    return OWN_BATCH_DEPOSIT;
  }
}

function withSortedKeys(_: string, value: unknown): unknown {
  if (!isRecord(value) || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
