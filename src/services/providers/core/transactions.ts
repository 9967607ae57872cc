import { type Address, type Hex, recoverTransactionAddress, type Signature, type TransactionSerialized } from "viem";
import { keccak256, parseTransaction, serializeTransaction } from "viem/utils";
import { HttpError } from "../../../common/http/HttpError";
import { messageOf } from "../../../common/StakesimError";
import { findReceipt } from "../../../devnet/receipts";
import type { DepositTransaction } from "../../../chains/ethereum/client/deposits/buildDepositTransactions";
import type { Context } from "./Sandbox";
import { Table } from "./Store";

/** Who must sign each, by the hash of its unsigned form. */
const HANDED_OUT = new Table<{ signer: Address }>();

const [BASE_GAS, GAS_PER_DEPOSIT] = [250_000n, 60_000n];
const TIP = 10n ** 9n;

/** An EIP-1559 transaction that lacks only its signature. */
export async function handOut({ sandbox, client }: Context, signer: Address, call: DepositTransaction): Promise<Hex> {
  const { node, chainId } = sandbox;
  const unsigned = serializeTransaction({
    type: "eip1559",
    chainId,
    nonce: Number(await node.send<Hex>("eth_getTransactionCount", signer, "pending")),
    gas: BASE_GAS + GAS_PER_DEPOSIT * BigInt(call.deposits.length),
    maxFeePerGas: 2n * BigInt(await node.send<Hex>("eth_gasPrice")) + TIP,
    maxPriorityFeePerGas: TIP,
    to: call.to,
    data: call.data,
    value: call.value,
  });
  sandbox.store.set(HANDED_OUT, client.apiKey, keccak256(unsigned), { signer });
  return unsigned;
}

export async function withSignature(context: Context, unsigned: Hex, signature: Signature): Promise<Hex> {
  const signed = await attempt("The transaction or its signature cannot be read", async () =>
    serializeTransaction(parseTransaction(unsigned), signature),
  );
  await checkSigned(context, signed);
  return signed;
}

/** Sending one twice gives the same hash. */
export async function submit(context: Context, signed: Hex): Promise<Hex> {
  await checkSigned(context, signed);
  const [{ node }, hash] = [context.sandbox, keccak256(signed)];
  if ((await findReceipt(node, hash)) !== null) return hash;
  return node.send<Hex>("eth_sendRawTransaction", signed).catch((error: unknown) => {
    throw new HttpError(400, `The network refused the transaction: ${messageOf(error)}`);
  });
}

async function checkSigned({ sandbox, client }: Context, signed: Hex): Promise<void> {
  const [unsigned, signer] = await attempt("The signed transaction cannot be read", async () => {
    const bare = { ...parseTransaction(signed), r: undefined, s: undefined, v: undefined, yParity: undefined };
    return [
      serializeTransaction(bare),
      await recoverTransactionAddress({ serializedTransaction: signed as TransactionSerialized }),
    ] as const;
  });
  const expected = sandbox.store.rows(HANDED_OUT, client.apiKey).get(keccak256(unsigned))?.signer;
  if (expected === undefined) throw new HttpError(400, "This is not a transaction that was handed out to you");
  if (signer.toLowerCase() !== expected)
    throw new HttpError(400, `The transaction is signed by ${signer}, not by ${expected}`);
}

export async function attempt<T>(failure: string, work: () => Promise<T>): Promise<T> {
  return work().catch(() => {
    throw new HttpError(400, failure);
  });
}
