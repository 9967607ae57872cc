import {
  type Address,
  type Chain,
  type Client,
  type Hex,
  keccak256,
  parseEther,
  serializeTransaction,
  type Transport,
} from "viem";
import { estimateFeesPerGas, estimateGas, getTransactionCount } from "viem/actions";
import type { Signer, Transaction } from "../types";

export interface SignParameters {
  signer: Signer;
  signerAddress: Address;
  tx: Transaction;
  /** The base fee is multiplied by this to give the most to pay. Default: 1.2. */
  baseFeeMultiplier?: number;
  /** The priority fee in MON, as decimal text, so 1 gwei is "0.000000001". Default: the node's estimate. */
  defaultPriorityFee?: string;
}

export async function sign(client: Client<Transport, Chain>, parameters: SignParameters): Promise<Hex> {
  const { signer, signerAddress: account, tx, baseFeeMultiplier, defaultPriorityFee } = parameters;
  const { to, data, value, accessList } = tx;
  const fees = {
    baseFeeMultiplier,
    maxPriorityFeePerGas: defaultPriorityFee === undefined ? undefined : parseEther(defaultPriorityFee),
  };
  const [nonce, gas, feesPerGas] = await Promise.all([
    getTransactionCount(client, { address: account, blockTag: "pending" }),
    estimateGas(client, { account, to, data, value, accessList }),
    estimateFeesPerGas(client, { chain: { ...client.chain, fees }, type: "eip1559" }),
  ]);

  const unsigned = {
    type: "eip1559",
    chainId: client.chain.id,
    to,
    data,
    value,
    accessList,
    nonce,
    gas,
    ...feesPerGas,
  } as const;
  const message = keccak256(serializeTransaction(unsigned)).slice(2);
  const { r, s, v } = (await signer.sign(account.toLowerCase().replace(/^0x/, ""), { message, data: { tx } }, {})).sig;
  if (r === undefined || s === undefined || (v !== 0 && v !== 1)) {
    throw new Error("The signer must return r, s, and a recovery id v of 0 or 1");
  }
  return serializeTransaction(unsigned, { r: `0x${r}`, s: `0x${s}`, yParity: v });
}
