import type { Address, Hex, TransactionSerializable } from "viem";
import { mnemonicToAccount } from "viem/accounts";
import { isRecord } from "../../common/isRecord";
import { StakesimError } from "../../common/StakesimError";
import type { Eip1193Provider } from "../../devnet/types";

/** Hardhat's, which is public. */
const MNEMONIC = "test test test test test test test test test test test junk";
const AMOUNTS = ["gas", "gasPrice", "maxFeePerGas", "maxPriorityFeePerGas", "value"];

/** Hardhat has no `eth_signTransaction`, without which a sender cannot know a hash before it broadcasts. */
export function withSigning(provider: Eip1193Provider): Eip1193Provider {
  const send = (method: string): Promise<unknown> => provider.request({ method, params: [] });

  async function sign(request: unknown): Promise<Hex> {
    const fields = isRecord(request) ? request : {};
    const addressIndex = ((await send("eth_accounts")) as Address[]).indexOf(
      String(fields.from).toLowerCase() as Address,
    );
    if (addressIndex === -1) throw new StakesimError("eth_signTransaction: `from` must be one of the node's accounts");
    if (!fields.nonce || !fields.gas || !(fields.gasPrice ?? fields.maxFeePerGas))
      throw new StakesimError("eth_signTransaction needs the nonce, the gas and the fees");
    if (fields.authorizationList ?? fields.blobVersionedHashes)
      throw new StakesimError("eth_signTransaction takes no authorizations or blobs here");
    const amounts = AMOUNTS.flatMap((name) => (fields[name] ? [[name, BigInt(fields[name] as Hex)] as const] : []));
    return mnemonicToAccount(MNEMONIC, { addressIndex }).signTransaction({
      ...Object.fromEntries(amounts),
      to: fields.to,
      data: fields.data ?? fields.input,
      accessList: fields.accessList,
      nonce: Number(fields.nonce),
      chainId: Number(fields.chainId ?? (await send("eth_chainId"))),
    } as TransactionSerializable);
  }

  return {
    request: (request) =>
      request.method === "eth_signTransaction"
        ? sign(Array.isArray(request.params) ? request.params[0] : undefined)
        : provider.request(request),
  };
}
