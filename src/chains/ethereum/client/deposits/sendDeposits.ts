import type { Address, Hex } from "viem";
import { call, estimateGas, getBlock, getTransactionCount, readContract } from "viem/actions";
import { StakesimError } from "../../../../common/StakesimError";
import { transactionGas } from "../../../../common/transactionGas";
import type { Wallet } from "../../../../common/write";
import { depositContractAbi } from "../../../../generated/abi/ethereum";
import { formatStake, refuseToken } from "./amounts";
import { splitIntoBatches, toTransaction } from "./buildDepositTransactions";
import { type CheckedEntry, checkDeposits } from "./checkDeposits";
import { deliver, type DeliveryStep, type Payment, UnknownFateError } from "./deliver";
import { depositsIn } from "./depositLogs";
import { findDepositsOnChain, findHead } from "./findDepositsOnChain";
import { NotYetError, patiently, pause, saidBy } from "../../../../common/patiently";
import type { Deposit, PriorDeposit } from "./types";

export interface SendDepositsParameters {
  deposits: readonly Deposit[];
  forkVersion: Hex;
  depositContract: Address;
  /** The address of a BatchDeposit. Without it each deposit takes a transaction, and nothing stops front-running. */
  batchDeposit?: Address;
  /** The most deposits in one transaction. Default and limit: 500. */
  batchSize?: number;
  /** What is known of these keys, from all the blocks before `fromBlock`. */
  prior: readonly PriorDeposit[];
  /** The first block whose logs it reads. */
  fromBlock: bigint;
  /** The hash of the block before `fromBlock`. It then stops if a reorganisation has outdated `prior`. */
  priorHash?: Hex;
  /**
   * If true, it also pays keys that already hold another deposit, where it would otherwise stop. `prior` must then have
   * all the logs' deposits, as a beacon node keeps no old ones.
   */
  topUp?: boolean;
  /**
   * If true, it tries `eth_signTransaction` for an account that the node holds, so that the hash is known before the
   * broadcast.
   */
  asksNodeToSign?: boolean;
  /** Record the hashes here: a transaction may be mined although this throws. */
  onProgress?: (step: SendingStep) => void;
}

export interface SendingStep extends Omit<DeliveryStep, "stage"> {
  /** `dropped` takes back a batch that was yielded: a reorganisation has removed its transaction. */
  stage: DeliveryStep["stage"] | "dropped";
  deposits: Deposit[];
}

export interface SentBatch {
  transactionHash: Hex;
  deposits: Deposit[];
}

const MAX_ATTEMPTS = 5;
/** For a transaction that a reorganisation has put back among the pending. */
const MAX_POLLS = 120;
/** Other people's deposits change which of the tree's nodes ours must hash and write. */
const SPARE_GAS = 100_000n;

/**
 * Sends one batch of deposits at a time, and yields each when it is mined. Before each batch it reads the newest
 * deposits and proves that it has them all. It then leaves out those that are already in, and ties the batch to the
 * deposit root that it has read up to.
 *
 * It ends only when one block's logs show every deposit, and it sends again what a reorganisation has dropped. It
 * throws if a deposit has a problem, if someone else has taken a key, or if a transaction reverts.
 *
 * @example
 * const batches = sendDeposits(wallet, {
 *   deposits,
 *   forkVersion: "0x10000910", // Hoodi
 *   depositContract: DEPOSIT_CONTRACT_ADDRESS,
 *   batchDeposit: "0x…",
 *   prior: [],
 *   fromBlock: 0n,
 *   onProgress: ({ stage, transactionHash }) => console.log(stage, transactionHash),
 * });
 * for await (const { transactionHash } of batches) console.log("mined", transactionHash);
 */
export async function* sendDeposits(wallet: Wallet, parameters: SendDepositsParameters): AsyncGenerator<SentBatch> {
  refuseToken(parameters.forkVersion);
  const sender = new Sender(wallet, parameters);
  for (let sent = await sender.sendNext(); sent; sent = await sender.sendNext()) yield sent;
}

/** A whole stake that seems to be in is sent again only as a top-up, to a validator that can use it. */
export function isOpen({ sent, existing }: CheckedEntry, topUp = false): boolean {
  if (sent === "presumed") return topUp && existing?.withdrawalCredentials.startsWith("0x02") === true;
  return sent !== "yes";
}

class Sender {
  private logged: PriorDeposit[] = [];
  private readTo: { number: bigint; hash: Hex } | undefined;
  /** The node has shown this block, so an older head is a lagging one. */
  private newest: bigint;
  private readonly batches: Deposit[][];
  /** The first batch that the logs do not show. A receipt does not move it on. */
  private at = 0;
  /** Each batch's last transaction that was seen mined, and how often one was. */
  private readonly mined = new Map<number, SentBatch & { nonce: number; times: number }>();

  constructor(
    private readonly wallet: Wallet,
    private readonly parameters: SendDepositsParameters,
  ) {
    this.newest = parameters.fromBlock - 1n;
    this.batches = splitIntoBatches(parameters.deposits, parameters);
  }

  /** Undefined when all are in. */
  async sendNext(): Promise<SentBatch | undefined> {
    const { wallet, parameters } = this;
    for (let attempt = 1; ; attempt++) {
      const view = await this.lookWhenSettled();
      if (view === undefined) return undefined;
      const { deposits, root, nonce, block } = view;
      const times = this.checkResend(nonce, attempt === 1);
      const { to, data, value } = toTransaction(deposits, parameters, root);
      try {
        const gas = await this.gasFor({ to, data, value }, transactionGas(block.gasLimit));
        const receipt = await deliver(
          wallet,
          { to, data, value, gas, nonce },
          {
            freeAt: block.number,
            asksNodeToSign: parameters.asksNodeToSign,
            onStep: (step) => parameters.onProgress?.({ ...step, deposits }),
          },
        );
        const { transactionHash, status, logs, blockNumber } = receipt;
        this.newest = blockNumber;
        if (status !== "success") throw new StakesimError(`Transaction ${transactionHash} reverted`);
        if (depositsIn(logs, parameters.depositContract).length === deposits.length) {
          this.mined.set(this.at, { transactionHash, deposits, nonce, times: times + 1 });
          return { transactionHash, deposits };
        }
        throw new UnknownFateError(
          `Transaction ${transactionHash} was mined, but its receipt does not show its deposits`,
        );
      } catch (error) {
        // Only someone else's deposit is worth another try.
        if (error instanceof UnknownFateError || attempt === MAX_ATTEMPTS) throw error;
        if ((await patiently(wallet, () => this.depositRoot()).catch(() => root)) === root) throw error;
      }
    }
  }

  /** How often this batch was mined before, and dropped. */
  private checkResend(nonce: number, reports: boolean): number {
    const earlier = this.mined.get(this.at);
    if (earlier === undefined) return 0;
    const { times, ...dropped } = earlier;
    if (reports) this.parameters.onProgress?.({ ...dropped, stage: "dropped" });
    const lead = `A reorganisation has dropped transaction ${dropped.transactionHash}`;
    if (times === MAX_ATTEMPTS)
      throw new StakesimError(`${lead}, ${times} times over`, {
        details: "Run this again later, or with another node",
      });
    // A batch's old deposit root stops it. A single deposit is only stopped by another transaction with its nonce.
    if (dropped.nonce <= nonce || this.parameters.batchDeposit) return times;
    throw new StakesimError(`${lead}, which could still be mined beside a new one`, {
      details: `Send other transactions from this account until its nonce ${dropped.nonce} is used, then run this again`,
    });
  }

  private async lookWhenSettled(): Promise<View | undefined> {
    for (let poll = 0; poll < MAX_POLLS; poll++) {
      const view = await patiently(this.wallet, () => this.look());
      if (view !== "busy") return view;
      const dropped = this.mined.get(this.at);
      if (dropped === undefined) break;
      const { transactionHash, nonce, deposits } = dropped;
      if (poll === 0) this.parameters.onProgress?.({ stage: "waiting", transactionHash, nonce, deposits });
      await pause(this.wallet.pollingInterval);
    }
    throw new StakesimError(`${this.wallet.account.address} has a transaction that is not mined yet`, {
      details: "Wait for it, then run this again",
    });
  }

  /** All as of one block, so that an earlier run's transaction and this one cannot both land. */
  private async look(): Promise<View | "busy" | undefined> {
    const { wallet, parameters } = this;
    const blockNumber = await findHead(wallet, parameters.depositContract, this.newest);
    const block = await getBlock(wallet, { blockNumber });
    const { address } = wallet.account;
    const [root, nonce] = [
      await this.depositRoot(blockNumber),
      await getTransactionCount(wallet, { address, blockNumber }),
    ];
    const isBusy = (await getTransactionCount(wallet, { address, blockTag: "pending" })) > nonce;
    await this.readLogs(block);
    const deposits = this.nextBatch();
    if (deposits.length === 0) return undefined;
    if (!isBusy) return { deposits, root, nonce, block };
    if ((await getTransactionCount(wallet, { address, blockTag: "latest" })) > nonce)
      throw new NotYetError(`${address} is sending other transactions, or the node has fallen behind`);
    return "busy";
  }

  private async readLogs({ number, hash }: View["block"]): Promise<void> {
    const { wallet, parameters, readTo } = this;
    // After a reorganisation, from the start.
    const isSameChain =
      readTo &&
      readTo.number <= number &&
      (await getBlock(wallet, { blockNumber: readTo.number })).hash === readTo.hash;
    if (!isSameChain) await this.checkPrior();
    const found = await findDepositsOnChain(wallet, {
      pubkeys: parameters.deposits.map(({ pubkey }) => pubkey),
      depositContract: parameters.depositContract,
      fromBlock: isSameChain ? readTo.number + 1n : parameters.fromBlock,
      toBlock: number,
    });
    if ((await getBlock(wallet, { blockNumber: number })).hash !== hash)
      throw new NotYetError(`Block ${number} keeps changing`);
    [this.logged, this.readTo] = [isSameChain ? [...this.logged, ...found] : found, { number, hash }];
    if (isSameChain || readTo === undefined) return;
    this.at = 0;
    this.stillToSend(parameters.deposits);
  }

  private async checkPrior(): Promise<void> {
    const { priorHash, fromBlock } = this.parameters;
    if (priorHash === undefined || (await getBlock(this.wallet, { blockNumber: fromBlock - 1n })).hash === priorHash)
      return;
    throw new StakesimError("The chain has been reorganised since the keys were checked", {
      details: "Run this again: it checks them anew, and leaves out what is in",
    });
  }

  private nextBatch(): Deposit[] {
    for (; this.at < this.batches.length; this.at++) {
      const deposits = this.stillToSend(this.batches[this.at] ?? []);
      if (deposits.length > 0) return deposits;
    }
    return [];
  }

  private stillToSend(batch: readonly Deposit[]): Deposit[] {
    const { forkVersion, prior, topUp } = this.parameters;
    const { entries } = checkDeposits(batch, { forkVersion, prior: [...prior, ...this.logged] });
    for (const entry of entries) {
      const { pubkey, problems, existing } = entry;
      if (problems[0]) {
        const isPaid = this.logged.some(
          (log) => log.pubkey === pubkey && log.signed?.signature === entry.deposit?.signature,
        );
        throw new StakesimError(`Stopped ${isPaid ? "after" : "before"} sending ${pubkey}: ${problems[0].message}`);
      }
      if (existing && !topUp && isOpen(entry)) {
        const holds = `it holds ${formatStake(existing.stakeGwei)} from another deposit`;
        throw new StakesimError(`Stopped before sending ${pubkey}: ${holds}`, {
          details: "To add to it, ask for a top-up",
        });
      }
    }
    return entries.flatMap((entry) => (isOpen(entry, topUp) ? (entry.deposit ?? []) : []));
  }

  /** Hardhat's estimate tries three times the gas that a call uses, and fails where that passes the cap. */
  private gasFor(payment: Pick<Payment, "to" | "data" | "value">, cap: bigint): Promise<bigint> {
    const { wallet } = this;
    const request = { ...payment, account: wallet.account.address };
    const estimate = async (): Promise<bigint> => {
      const gas = await estimateGas(wallet, { ...request, prepare: false }).then(
        (estimated) => estimated + SPARE_GAS,
        () => call(wallet, { ...request, gas: cap, batch: false }).then(() => cap),
      );
      return gas < cap ? gas : cap;
    };
    return patiently(wallet, estimate, (error) => !/revert|funds|gas/i.test(saidBy(error)));
  }

  private depositRoot(blockNumber?: bigint): Promise<Hex> {
    return readContract(this.wallet, {
      abi: depositContractAbi,
      address: this.parameters.depositContract,
      functionName: "get_deposit_root",
      blockNumber,
    });
  }
}

interface View {
  block: { number: bigint; hash: Hex; gasLimit: bigint };
  root: Hex;
  nonce: number;
  deposits: Deposit[];
}
