import type { Hex } from "viem";
import { depositDataRoot } from "../../beacon/roots";
import { snakeCase } from "../../../../common/readRecords";
import type { DepositEntry, Problem } from "./types";

// No message here quotes a value: a wrong field may hold a secret.

const MAX_GWEI = 2n ** 64n - 1n;

const ALIASES = new Map([
  ["pub_key", "pubkey"],
  ["public_key", "pubkey"],
  ["validator_key", "pubkey"],
  ["validator_pubkey", "pubkey"],
  ["deposit_root", "deposit_data_root"],
  ["amount_gwei", "amount"],
  ["eth2_network_name", "network_name"],
]);

/** A record under deposit-cli's names. A name that is spelt as deposit-cli's wins over any other spelling. */
export function withStandardNames(record: Record<string, unknown>): Record<string, unknown> {
  const fields = Object.assign(Object.create(null), record) as Record<string, unknown>;
  for (const name of Object.keys(record)) {
    const snake = /^[a-z\d_]*$/.test(name) ? name : snakeCase(name);
    const standard = ALIASES.get(snake) ?? snake;
    if (standard === name || standard in fields) continue;
    fields[standard] = record[name];
    delete fields[name];
  }
  return fields;
}

/** One deposit, under the field names of deposit-cli or ethdo. */
export function readFields(fields: Record<string, unknown>): DepositEntry {
  const problems: Problem[] = [];
  const refuse = (message: string): undefined => void problems.push({ code: "malformed", message });

  const hexField = (name: string, size: number, isRequired = true): Hex | undefined => {
    const value = name === "fork_version" ? withLeadingZeros(fields[name]) : (fields[name] ?? undefined);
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
  const name = fields.network_name;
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

/** A spreadsheet takes 00001020 for a number. */
function withLeadingZeros(value: unknown): unknown {
  const digits = typeof value === "string" ? /^(\d{1,8})(\.0+)?$/.exec(value)?.[1] : undefined;
  return digits?.padStart(8, "0") ?? value ?? undefined;
}

/** Also as a spreadsheet shows it: in groups of three, with zero decimals, or as 3.2E+10. The signature has the last word. */
function toGwei(amount: unknown): bigint | undefined {
  const text = Number.isSafeInteger(amount) ? String(amount) : amount;
  if (typeof text !== "string" || text.length > 40) return undefined;
  const plain = text.trim().replace(/^\d{1,3}([,.'’\s_])\d{3}(?:\1\d{3})+/, (groups) => groups.replace(/\D/g, ""));
  const [, whole, decimals = "", power = "0"] = /^(\d+)(?:[.,](\d+))?(?:e\+?(\d\d?))?$/i.exec(plain) ?? [];
  if (whole === undefined) return undefined;
  const [scaled, unit] = [BigInt(whole + decimals) * 10n ** BigInt(power), 10n ** BigInt(decimals.length)];
  return scaled % unit === 0n && scaled / unit <= MAX_GWEI ? scaled / unit : undefined;
}
