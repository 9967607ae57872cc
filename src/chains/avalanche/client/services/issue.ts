import type { Hex } from "viem";
import { StakesimError } from "../../../../common/StakesimError";
import { toBytesHex } from "../../../../common/toHex";
import { networkOf } from "../constants";
import { formatPChainAddress, fromCb58, parsePChainAddress } from "../ids";
import { parseUtxo, utxoId } from "../pchain/outputs";
import { buildTransaction, type Delivery, type Dimensions, type Payment } from "../pchain/transactions";
import type { Endpoints, PChainSigner } from "../types";
import { retry } from "./call";
import { callPChain } from "./pChain";

class PendingError extends StakesimError {}

/** Takes a message to the P-Chain, and gives the committed transaction's id. */
export async function issue(endpoints: Endpoints, signer: PChainSigner, delivery: Delivery): Promise<string> {
  const { unsigned, inputs } = buildTransaction(
    delivery,
    await paymentOf(endpoints, parsePChainAddress(signer.pChainAddress)),
  );
  const { signedTransactionHex } = await signer.signTransaction(unsigned.slice(2), inputs.map(utxoId));
  const tx = toBytesHex(signedTransactionHex, "The signer's signedTransactionHex");
  const { txID } = await callPChain<{ txID: string }>(endpoints, "issueTx", { tx, encoding: "hex" });
  await retry(
    () => checkCommitted(endpoints, txID),
    (error) => error instanceof PendingError,
    endpoints,
  );
  return txID;
}

async function checkCommitted(endpoints: Endpoints, txID: string): Promise<void> {
  const { status, reason } = await callPChain<{ status: string; reason?: string }>(endpoints, "getTxStatus", { txID });
  if (status === "Committed") return;
  const Failure = status === "Processing" || status === "Unknown" ? PendingError : StakesimError;
  throw new Failure(`P-Chain transaction ${txID} has the status ${status}${reason ? `: ${reason}` : ""}`);
}

async function paymentOf(endpoints: Endpoints, payer: Hex): Promise<Payment> {
  const { network } = endpoints;
  const [{ weights }, { price, timestamp }, listed] = await Promise.all([
    callPChain<{ weights: Dimensions }>(endpoints, "getFeeConfig"),
    callPChain<{ price: number | string; timestamp: string }>(endpoints, "getFeeState"),
    callPChain<{ utxos: Hex[] }>(endpoints, "getUTXOs", {
      addresses: [formatPChainAddress(payer, network)],
      encoding: "hex",
    }),
  ]);
  const [avax, now] = [fromCb58(networkOf(network).avaxAssetID), Date.parse(timestamp) / 1000];
  const utxos = listed.utxos
    .map(parseUtxo)
    .filter(
      ({ asset, locktime, threshold, addresses }) =>
        asset === avax && locktime <= now && threshold === 1 && addresses.includes(payer),
    );
  return { network, payer, utxos, weights, price: BigInt(price) };
}
