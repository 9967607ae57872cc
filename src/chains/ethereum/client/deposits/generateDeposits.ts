import { mnemonicToSeedSync } from "@scure/bip39";
import type { Hex } from "viem";
import { AMOUNT, check, integer } from "../../../../common/checkFields";
import { StakesimError } from "../../../../common/StakesimError";
import { toAddress } from "../../../../common/toAddress";
import { bls } from "../../beacon/bls/backend";
import { forkVersionOf, type NetworkParameters, networkOfFork } from "../../beacon/networks";
import { executionCredentials } from "../../beacon/validators";
import {
  blsCredentials,
  depositDataRoot,
  type DepositMessage,
  depositMessageRoot,
  hex,
  depositSigningRoot,
} from "../../beacon/roots";
import { type Deposit, GWEI_PER_ETH, MAX_DEPOSITS } from "./types";

export interface GenerateDepositsParameters extends NetworkParameters {
  /** The BIP-39 words from which the keys are derived. */
  mnemonic: string;
  /** How many deposits to make. Default: 1. */
  count?: number;
  /** The first key's index in m/12381/3600/i/0/0. Default: 0. */
  startIndex?: number;
  /** Without it the credentials are 0x00, for the withdrawal key m/12381/3600/i/0. */
  withdrawalAddress?: string;
  /** If true, the credentials are 0x02 rather than 0x01. It needs `withdrawalAddress`. */
  compounding?: boolean;
  /** The amount of each deposit, in gwei. Default: 32 ETH. */
  amountGwei?: bigint;
}

/**
 * Makes keys and signed deposits as deposit-cli does. Use it only for tests, because the keys are held in memory with
 * no protection. The default network is Hoodi. It throws if the mnemonic has a wrong number of words.
 *
 * @example
 * const mnemonic = "test test test test test test test test test test test junk";
 * const deposits = generateDeposits({ mnemonic, count: 2, withdrawalAddress: address });
 */
export function generateDeposits(parameters: GenerateDepositsParameters): (Deposit & { secretKey: Hex })[] {
  const {
    count = 1,
    startIndex = 0,
    withdrawalAddress,
    compounding = false,
    amountGwei = 32n * GWEI_PER_ETH,
  } = parameters;
  check("count", count, integer(0, MAX_DEPOSITS));
  check("startIndex", startIndex, integer(0, 2 ** 32 - 1 - count));
  check("amountGwei", amountGwei, {
    expected: "a bigint below 2^64",
    accepts: (value) => AMOUNT.accepts(value) && amountGwei < 2n ** 64n,
  });
  if (compounding && withdrawalAddress === undefined)
    throw new StakesimError("Compounding credentials need a withdrawalAddress");
  const address = withdrawalAddress === undefined ? undefined : toAddress(withdrawalAddress, "withdrawalAddress");
  const forkVersion = forkVersionOf(parameters) ?? "0x10000910";
  const networkName = networkOfFork(forkVersion)?.name;
  const seed = seedOf(parameters.mnemonic);

  return Array.from({ length: count }, (_, offset) => {
    const withdrawalPath = [12381, 3600, startIndex + offset, 0];
    const secretKey = bls.deriveKey(seed, [...withdrawalPath, 0]);
    const withdrawalCredentials: Hex = address
      ? executionCredentials(address, compounding)
      : blsCredentials(bls.publicKey(bls.deriveKey(seed, withdrawalPath)));
    return {
      ...signDeposit(secretKey, { withdrawalCredentials, amountGwei }, forkVersion),
      networkName,
      secretKey: hex(secretKey),
    };
  });
}

export function signDeposit(secretKey: Uint8Array, terms: Omit<DepositMessage, "pubkey">, forkVersion: Hex): Deposit {
  const message = { pubkey: hex(bls.publicKey(secretKey)), ...terms };
  const signed = { ...message, signature: hex(bls.sign(secretKey, depositSigningRoot(message, forkVersion))) };
  return {
    ...signed,
    depositMessageRoot: depositMessageRoot(message),
    depositDataRoot: depositDataRoot(signed),
    forkVersion,
  };
}

/**
 * Returns the text of a deposit_data file for these deposits. It leaves out any secret keys.
 *
 * @example
 * import { writeFileSync } from "node:fs";
 *
 * writeFileSync("deposit_data.json", formatDeposits(deposits));
 */
export function formatDeposits(deposits: readonly Deposit[]): string {
  const rows = deposits.map((deposit) => ({
    pubkey: deposit.pubkey.slice(2),
    withdrawal_credentials: deposit.withdrawalCredentials.slice(2),
    amount: Number(deposit.amountGwei),
    signature: deposit.signature.slice(2),
    deposit_message_root: depositMessageRoot(deposit).slice(2),
    deposit_data_root: deposit.depositDataRoot.slice(2),
    fork_version: deposit.forkVersion?.slice(2),
    network_name: deposit.networkName,
    // The Launchpad wants one, and other tools claim this.
    deposit_cli_version: "2.7.0",
  }));
  return `${JSON.stringify(rows, undefined, 2)}\n`;
}

export function seedOf(mnemonic: string): Uint8Array {
  try {
    return mnemonicToSeedSync(mnemonic.trim().toLowerCase().split(/\s+/).join(" "));
  } catch {
    throw new StakesimError("The mnemonic must have 12, 15, 18, 21 or 24 words");
  }
}
