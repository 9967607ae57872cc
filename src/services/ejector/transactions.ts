import {
  type Abi,
  type Address,
  type DecodeFunctionDataReturnType,
  type Hex,
  type RpcTransaction,
  type TransactionSerializable,
  type TransactionSerialized,
  recoverTransactionAddress,
} from "viem";
import {
  decodeFunctionData,
  formatTransaction,
  isAddressEqual,
  keccak256,
  parseAbi,
  parseTransaction,
  serializeTransaction,
} from "viem/utils";
import { StakesimError } from "../../common/StakesimError";
import type { Rpc } from "./ExecutionNode";
import { BadAnswer } from "./retry";

/** The event is not to be trusted, and asking again would not change that. */
export class Rejection extends StakesimError {}

/** What this node gave does not prove the event, nor that it is false. */
export class Unproven extends BadAnswer {}

export interface ProvenTransaction {
  to: Address | null;
  input: Hex;
  signer: Address;
}

/** How oracles and governance call through a contract of their own. */
const FORWARDER_ABI = parseAbi(["function execute(address target, bytes data)"]);

/** The node's word is not taken: the fields must give the hash, and the signer comes from the signature. */
export async function fetchProvenTransaction(rpc: Rpc, hash: Hex, chainId: number): Promise<ProvenTransaction> {
  const answer = await rpc<RpcTransaction | null>("eth_getTransactionByHash", hash);
  if (answer === null) throw new BadAnswer(`The node does not have the transaction ${hash}`);
  let serialized: TransactionSerialized;
  try {
    const { input: data, r, s, v, yParity, ...fields } = formatTransaction(answer);
    // Some nodes give a chain id for an old-style transaction that was signed without one.
    const unprotected = fields.type === "legacy" && v < 35n ? { chainId: undefined } : {};
    serialized = serializeTransaction({ ...fields, ...unprotected, data } as TransactionSerializable, {
      r,
      s,
      v,
      yParity,
    });
  } catch {
    throw new Unproven(`The transaction ${hash} cannot be serialised`);
  }
  if (keccak256(serialized) !== hash.toLowerCase())
    throw new Unproven(`The fields of the transaction ${hash} do not give its hash`);
  if ((parseTransaction(serialized).chainId ?? chainId) !== chainId)
    throw new Rejection(`The transaction ${hash} is for another chain`);
  const signer = await recoverTransactionAddress({ serializedTransaction: serialized }).catch(() => {
    throw new Rejection(`The transaction ${hash} has no real signature`);
  });
  return { to: answer.to, input: answer.input, signer };
}

/** What the transaction asks of this contract, directly or through `execute`. */
export function callTo<abi extends Abi>(
  target: Address,
  abi: abi,
  { to, input }: ProvenTransaction,
): DecodeFunctionDataReturnType<abi> | undefined {
  try {
    if (to !== null && isAddressEqual(to, target)) return decodeFunctionData({ abi, data: input });
    const [forwardedTo, data] = decodeFunctionData({ abi: FORWARDER_ABI, data: input }).args;
    return isAddressEqual(forwardedTo, target) ? decodeFunctionData({ abi, data }) : undefined;
  } catch {
    return undefined;
  }
}
