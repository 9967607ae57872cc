import type { Address, Hex, TransactionReceipt, TransactionSerialized } from "viem";
import {
  getBlock,
  getBlockNumber,
  getTransactionCount,
  getTransactionReceipt,
  prepareTransactionRequest,
  sendRawTransaction,
  sendTransaction,
  signTransaction,
} from "viem/actions";
import { keccak256, parseTransaction, recoverAddress, serializeTransaction } from "viem/utils";
import { isRecord } from "../../../../common/isRecord";
import { StakesimError } from "../../../../common/StakesimError";
import type { Wallet } from "../../../../common/write";
import { isRateLimit, patiently, pause, saidBy } from "../../../../common/patiently";

export interface Payment {
  to: Address;
  data: Hex;
  value: bigint;
  gas: bigint;
  nonce: number;
}

export interface DeliveryStep {
  /**
   * `broadcasting` comes before the node hears of it. `unanswered` follows a reply that was lost, `accepted` a hash
   * that was not known before, and `waiting` comes now and then until it is mined.
   */
  stage: "broadcasting" | "unanswered" | "accepted" | "waiting";
  nonce: number;
  /** Not known at first when the node or a wallet signs and sends in one step. */
  transactionHash?: Hex;
}

export interface DeliveryOptions {
  /** A block at which the nonce was still free. */
  freeAt: bigint;
  asksNodeToSign?: boolean;
  onStep: (step: DeliveryStep) => void;
}

/** The transaction may still be mined. */
export class UnknownFateError extends StakesimError {}

// In polls.
const RESEND_EVERY = 5;
const GIVE_UP_AFTER = 20;
const REPORT_EVERY = 15;

/** A node that says one of these has not taken the transaction, or has mined it already. */
const REFUSAL =
  /insufficient funds|enough funds|underpriced|nonce too|revert|denied|rejected|unknown account|no signer|exceeds|intrinsic gas|oversized|less than block base fee/i;

/**
 * Sends a transaction and gives the receipt of it, or of a copy with another fee. It is only ever sent with its one
 * nonce, so however often it is repeated it is mined once at most.
 */
export async function deliver(wallet: Wallet, payment: Payment, options: DeliveryOptions): Promise<TransactionReceipt> {
  const { nonce } = payment;
  const signed = await sign(wallet, payment, options);
  let transactionHash = signed && keccak256(signed);
  const report = (stage: DeliveryStep["stage"]): void => options.onStep({ stage, nonce, transactionHash });
  const offer = async (): Promise<void> => {
    if (signed) await sendRawTransaction(wallet, { serializedTransaction: signed });
    else if (transactionHash === undefined) {
      transactionHash = await sendTransaction(wallet, { ...payment, chain: wallet.chain ?? null });
      report("accepted");
    }
  };
  const broadcast = (): Promise<void> => patiently(wallet, offer, isRateLimit);

  report("broadcasting");
  let refusal: unknown;
  await broadcast().catch((error: unknown) => {
    if (REFUSAL.test(saidBy(error))) refusal = error;
    else report("unanswered");
  });

  const search = new Search(wallet, payment, options.freeAt);
  for (let poll = 1, misses = 0; ; poll++) {
    const fate = await search.look(transactionHash).catch((error: unknown) => {
      if (error instanceof StakesimError) throw error;
      return "unanswered" as const;
    });
    if (typeof fate === "object") {
      if (fate.transactionHash !== transactionHash) {
        transactionHash = fate.transactionHash;
        report("accepted");
      }
      return fate;
    }
    if (fate === "unknown" && refusal !== undefined) throw refusal as Error;
    misses = fate === "pending" ? 0 : misses + 1;
    if (misses === GIVE_UP_AFTER) throw unknownFate(fate, transactionHash, nonce);
    if (fate === "unknown" && misses % RESEND_EVERY === 0) await broadcast().catch(() => undefined);
    if (poll % REPORT_EVERY === 0) report("waiting");
    await pause(wallet.pollingInterval);
  }
}

/** Undefined if the account can only sign and send at once. */
async function sign(wallet: Wallet, payment: Payment, { asksNodeToSign }: DeliveryOptions): Promise<Hex | undefined> {
  const isLocal = wallet.account.type === "local";
  if (!isLocal && !asksNodeToSign) return undefined;
  const chain = wallet.chain ?? null;
  const request = await patiently(wallet, () => prepareTransactionRequest(wallet, { ...payment, chain }));
  const signing = signTransaction(wallet, { ...request, chain } as Parameters<
    typeof signTransaction<undefined, Wallet["account"]>
  >[1]);
  if (isLocal) return signing;
  try {
    // Geth answers with an object. Anvil's signature for an impersonated account is not that account's.
    const answer: unknown = await signing;
    const serializedTransaction = (isRecord(answer) ? answer.raw : answer) as TransactionSerialized;
    const { r = "0x", s = "0x", yParity = 0, ...unsigned } = parseTransaction(serializedTransaction);
    const signature = { r, s, yParity };
    const signer = await recoverAddress({
      hash: keccak256(serializeTransaction({ ...unsigned, v: undefined })),
      signature,
    });
    return BigInt(signer) === BigInt(wallet.account.address) ? serializedTransaction : undefined;
  } catch {
    return undefined;
  }
}

function unknownFate(fate: string, hash: Hex | undefined, nonce: number): UnknownFateError {
  const name = `${hash ? `transaction ${hash}` : "the transaction"}, with nonce ${nonce}`;
  const cause = fate === "unknown" ? "The node has forgotten, or never got," : "The node does not say what became of";
  return new UnknownFateError(`${cause} ${name}`, {
    details:
      "It may still be mined. Run this again from the same account, with this node or another: " +
      "that leaves out what is in and uses the same nonce for the rest, so no key is paid twice",
  });
}

/** Follows a nonce, as the hash may be unknown and a wallet may raise the fee. */
class Search {
  private mined: Hex | undefined;

  constructor(
    private readonly wallet: Wallet,
    private readonly payment: Payment,
    private searched: bigint,
  ) {}

  async look(hash: Hex | undefined): Promise<TransactionReceipt | "pending" | "unknown" | "unanswered"> {
    const { wallet, payment } = this;
    const receipt = await this.receiptOf(this.mined ?? hash);
    if (receipt) return receipt;
    const { address } = wallet.account;
    if ((await getTransactionCount(wallet, { address, blockTag: "latest" })) > payment.nonce) {
      this.mined ??= await this.findInBlocks();
      return (await this.receiptOf(this.mined)) ?? "unanswered";
    }
    if (hash && (await wallet.request({ method: "eth_getTransactionByHash", params: [hash] }))) return "pending";
    return (await getTransactionCount(wallet, { address, blockTag: "pending" })) > payment.nonce
      ? "pending"
      : "unknown";
  }

  private async receiptOf(hash: Hex | undefined): Promise<TransactionReceipt | undefined> {
    if (hash === undefined) return undefined;
    // Geth fails this while it indexes, so only the nonce's answers tell whether the node is there.
    const receipt = await getTransactionReceipt(this.wallet, { hash }).catch(() => undefined);
    return receipt?.blockNumber ? receipt : undefined;
  }

  private async findInBlocks(): Promise<Hex | undefined> {
    const { wallet, payment } = this;
    for (const head = await getBlockNumber(wallet, { cacheTime: 0 }); this.searched < head; this.searched++) {
      const block = await getBlock(wallet, { blockNumber: this.searched + 1n, includeTransactions: true });
      const found = block.transactions.find(
        ({ from, nonce }) => nonce === payment.nonce && BigInt(from) === BigInt(wallet.account.address),
      );
      if (found === undefined) continue;
      if (found.input === payment.data && BigInt(found.to ?? 0) === BigInt(payment.to)) return found.hash;
      throw new StakesimError(`The transaction with nonce ${payment.nonce} was replaced by ${found.hash}`, {
        details: "Run this again to send what is not in yet",
      });
    }
    return undefined;
  }
}
