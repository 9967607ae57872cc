import type { Hex } from "viem";
import { depositDataRoot } from "../../beacon/roots";
import type { DepositEntry, Problem } from "./types";

// No message here quotes a value: a wrong field may hold a secret.

const MAX_GWEI = 2n ** 64n - 1n;

/** One deposit, under the field names of deposit-cli or ethdo. */
export function readFields(fields: Record<string, unknown>): DepositEntry {
  const problems: Problem[] = [];
  const refuse = (message: string): undefined => void problems.push({ code: "malformed", message });

  const hexField = (name: string, size: number, isRequired = true): Hex | undefined => {
    const value = fields[name] ?? undefined;
    if (value === undefined) return isRequired ? refuse(`${name} is missing`) : undefined;
    const digits = typeof value === "string" ? value.trim().toLowerCase().replace(/^0x/, "") : "?";
    if (!/^[0-9a-f]*$/.test(digits)) return refuse(`${name} is not hex text`);
    return digits.length === 2 * size
      ? `0x${digits}`
      : refuse(`${name} has ${digits.length} hex digits; it takes ${2 * size}`);
  };

  const pubkey = hexField("pubkey", 48);
  const withdrawalCredentials = hexField("withdrawal_credentials", 32);
  const signature = hexField("signature", 96);
  const statedRoot = hexField("deposit_data_root", 32, false);
  const depositMessageRoot = hexField("deposit_message_root", 32, false);
  const forkVersion = hexField("fork_version", 4, false);
  const amountGwei =
    toGwei(fields.amount ?? fields.value) ?? refuse("amount must be a whole number of gwei, below 2^64");
  if (!pubkey || !withdrawalCredentials || !signature || amountGwei === undefined || problems.length > 0)
    return { pubkey, problems };

  const signed = { pubkey, withdrawalCredentials, amountGwei, signature };
  const name = fields.network_name ?? fields.eth2_network_name;
  const networkName = typeof name === "string" ? name : undefined;
  // The Beacon API's form has no roots.
  const deposit = {
    ...signed,
    depositDataRoot: statedRoot ?? depositDataRoot(signed),
    depositMessageRoot,
    forkVersion,
    networkName,
  };
  return { deposit, pubkey, problems };
}

function toGwei(amount: unknown): bigint | undefined {
  const text = Number.isSafeInteger(amount) ? String(amount) : amount;
  if (typeof text !== "string" || !/^\d{1,20}$/.test(text.trim())) return undefined;
  return BigInt(text) <= MAX_GWEI ? BigInt(text) : undefined;
}
