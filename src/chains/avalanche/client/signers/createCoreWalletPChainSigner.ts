import { withTimeout } from "viem";
import { numberToHex } from "viem/utils";
import { isRecord } from "../../../../common/isRecord";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import { type Network, networkOf } from "../constants";
import { formatPChainAddress, parsePChainAddress } from "../ids";
import type { PChainSigner, SignedPChainTransaction } from "../types";

/** `createCoreWalletPChainSigner` takes these options. */
export interface CoreWalletOptions {
  /** The wallet's provider, which is `window.avalanche`. */
  provider: { request(request: never): Promise<unknown> };
  network: Network;
  /** The 0x address of the account to use. Default: the active account. */
  evmAddress?: string;
  /** How long the user has to approve, in milliseconds. Default: 120,000. */
  timeoutMs?: number;
}

interface CoreAccount {
  addressC?: string;
  addressPVM?: string;
  active?: boolean;
}

/**
 * Returns a signer that signs P-Chain transactions in the Core browser wallet, which prompts its user each time. It
 * throws if there is no wallet, or if the account has no P-Chain address.
 *
 * @example
 * import type { EIP1193Provider } from "viem";
 *
 * declare const window: { avalanche: EIP1193Provider };
 * const pChainSigner = await createCoreWalletPChainSigner({ provider: window.avalanche, network: "fuji" });
 */
export async function createCoreWalletPChainSigner(options: CoreWalletOptions): Promise<PChainSigner> {
  const { provider, network, evmAddress, timeoutMs = 120_000 } = options;
  const cChain = numberToHex(networkOf(network).cChainId);
  if (!provider) throw new StakesimError("There is no provider", { details: "Is the Core wallet installed?" });
  const ask = <Result>(method: string, params: object = []): Promise<Result> =>
    (provider.request({ method, params } as never) as Promise<Result>).catch((cause: unknown) => {
      // Wallets reject with plain objects.
      throw new StakesimError(`The wallet refused ${method}: ${messageOf(isRecord(cause) ? cause.message : cause)}`, {
        cause,
      });
    });
  const switchTo = (chainId: string): Promise<unknown> => ask("wallet_switchEthereumChain", [{ chainId }]);

  const accounts = await ask<CoreAccount[]>("avalanche_getAccounts");
  const account = evmAddress
    ? accounts.find(({ addressC }) => addressC?.toLowerCase() === evmAddress.toLowerCase())
    : (accounts.find(({ active }) => active) ?? accounts[0]);
  if (!account?.addressPVM)
    throw new StakesimError(`The wallet has no P-Chain address${evmAddress ? ` for ${evmAddress}` : ""}`);

  return {
    // The wallet spells it for whichever network it is showing.
    pChainAddress: formatPChainAddress(parsePChainAddress(account.addressPVM), network),
    async signTransaction(transactionHex, utxos) {
      // The wallet's chain decides which P-Chain it signs for.
      const current = await ask<string>("eth_chainId");
      const isElsewhere = Number(current) !== Number(cChain);
      if (isElsewhere) await switchTo(cChain);
      try {
        const sign = (): Promise<SignedPChainTransaction> =>
          ask("avalanche_signTransaction", { transactionHex, chainAlias: "P", utxos });
        const errorInstance = new StakesimError(`The wallet did not sign within ${timeoutMs / 1000} s`);
        return await withTimeout(sign, { timeout: timeoutMs, errorInstance });
      } finally {
        // Declining this must not cost the user a signature. The next write checks the chain.
        if (isElsewhere) await switchTo(current).catch(() => undefined);
      }
    },
  };
}
