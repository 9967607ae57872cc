import type { Address, Hex } from "viem";
import {
  getBlockNumber,
  getTransactionCount,
  readContract,
  sendTransaction,
  waitForTransactionReceipt,
} from "viem/actions";
import { StakesimError } from "../../common/StakesimError";
import type { Wallet } from "../../common/write";
import { depositContractAbi } from "../../generated/abi/ethereum";
import { splitIntoBatches, toTransaction } from "./buildDepositTransactions";
import { checkDeposits, type PriorDeposit } from "./checkDeposits";
import { findDepositsOnChain } from "./findDeposits";
import type { Deposit } from "./types";

export interface SendDepositsParameters {
  deposits: readonly Deposit[];
  forkVersion: Hex;
  depositContract: Address;
  /** Without it each deposit takes a transaction, and nothing stops front-running. */
  batchDeposit?: Address;
  batchSize?: number;
  /** What is known of these keys, from all the blocks before `fromBlock`. */
  prior: readonly PriorDeposit[];
  fromBlock: bigint;
}

export interface SentBatch {
  transactionHash: Hex;
  deposits: Deposit[];
}

const MAX_ATTEMPTS = 5;

/**
 * Sends one batch at a time, and yields each when it is mined. Before each it reads the newest deposits, leaves out
 * keys that are already in, and ties the batch to the deposit root that it has read up to.
 *
 * @example
 * for await (const { transactionHash } of sendDeposits(wallet, parameters)) console.log(transactionHash);
 */
export async function* sendDeposits(wallet: Wallet, parameters: SendDepositsParameters): AsyncGenerator<SentBatch> {
  const sender = new Sender(wallet, parameters);
  for (const batch of splitIntoBatches(parameters.deposits, parameters)) {
    const sent = await sender.send(batch);
    if (sent) yield sent;
  }
}

class Sender {
  private readonly prior: PriorDeposit[];
  private fromBlock: bigint;

  constructor(
    private readonly wallet: Wallet,
    private readonly parameters: SendDepositsParameters,
  ) {
    this.prior = [...parameters.prior];
    this.fromBlock = parameters.fromBlock;
  }

  async send(batch: Deposit[]): Promise<SentBatch | undefined> {
    const { wallet, parameters } = this;
    for (let attempt = 1; ; attempt++) {
      const blockNumber = await getBlockNumber(wallet, { cacheTime: 0 });
      const deposits = await this.stillToSend(batch, blockNumber);
      if (deposits.length === 0) return undefined;

      const [root, nonce] = [await this.depositRoot(blockNumber), await this.freeNonce(blockNumber)];
      const { to, data, value } = toTransaction(deposits, parameters, root);
      try {
        const hash = await sendTransaction(wallet, { to, data, value, nonce, chain: wallet.chain ?? null });
        const { status, transactionHash } = await waitForTransactionReceipt(wallet, { hash, timeout: 0 });
        if (status === "success" && transactionHash === hash) return { transactionHash, deposits };
        throw new StakesimError(`Transaction ${hash} ${status === "success" ? "was replaced" : "reverted"}`);
      } catch (error) {
        // Only someone else's deposit is worth another try.
        if (attempt === MAX_ATTEMPTS || (await this.depositRoot()) === root) throw error;
      }
    }
  }

  private async stillToSend(batch: Deposit[], toBlock: bigint): Promise<Deposit[]> {
    const { deposits, depositContract, forkVersion } = this.parameters;
    const pubkeys = deposits.map(({ pubkey }) => pubkey);
    this.prior.push(
      ...(await findDepositsOnChain(this.wallet, { pubkeys, depositContract, fromBlock: this.fromBlock, toBlock })),
    );
    this.fromBlock = toBlock + 1n;

    const { entries } = checkDeposits(batch, { forkVersion, prior: this.prior });
    for (const { pubkey, problems } of entries) {
      if (problems[0]) throw new StakesimError(`Stopped before sending ${pubkey}: ${problems[0].message}`);
    }
    return batch.filter((_, index) => !entries[index]?.isDeposited);
  }

  /** The nonce as of the block that was read, so that an earlier run's transaction and this one cannot both land. */
  private async freeNonce(blockNumber: bigint): Promise<number> {
    const { address } = this.wallet.account;
    const nonce = await getTransactionCount(this.wallet, { address, blockNumber });
    if ((await getTransactionCount(this.wallet, { address, blockTag: "pending" })) === nonce) return nonce;
    throw new StakesimError(`${address} has a transaction that is not mined yet`, {
      details: "Wait for it, then run this again",
    });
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
