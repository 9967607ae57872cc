import type { Address, Hex } from "viem";
import { recoverAuthorizationAddress } from "viem/utils";
import type { Call } from "./types";

// EIP-7702: an account with a key can name a contract whose code it runs.

/** The contract that an account's code names, if it is such a name. */
export function delegateOf(code: Hex): Address | undefined {
  return code.length === 48 && code.startsWith("0xef0100") ? `0x${code.slice(8)}` : undefined;
}

/** For each account that a call's authorizations are signed by, in lower case, the contract that it names. */
export async function delegatesIn({ authorizationList }: Call): Promise<Map<Address, Address>> {
  const delegates = new Map<Address, Address>();
  for (const { address, chainId, nonce, r, s, yParity } of authorizationList ?? []) {
    const authorization = { address, chainId: Number(chainId), nonce: Number(nonce), r, s, yParity: Number(yParity) };
    // The chain passes over one that is not valid.
    const authority = await recoverAuthorizationAddress({ authorization }).catch(() => undefined);
    if (authority) delegates.set(authority.toLowerCase() as Address, address);
  }
  return delegates;
}

/** Where the code is that a call to this account will run. */
export function runsAt(account: Address, code: Hex, delegates: Map<Address, Address>): Address {
  return delegates.get(account.toLowerCase() as Address) ?? delegateOf(code) ?? account;
}
