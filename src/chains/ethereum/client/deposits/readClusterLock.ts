import { isRecord } from "../../../../common/isRecord";
import { asHex } from "../../../../common/toHex";
import { readFields } from "./readFields";
import { malformed } from "./readTransactions";
import type { DepositEntry } from "./types";

/**
 * Charon's cluster-lock.json. Versions 1.6 and 1.7 have one deposit for each validator, which may be left blank.
 * Later ones have one for each amount, by default both 1 and 32 ETH, and the owner chooses among them.
 */
export function readClusterLock(definition: Record<string, unknown>, validators: unknown[]): DepositEntry[] {
  const found = validators.map((validator, index) => {
    if (!isRecord(validator)) return [];
    const terms: unknown = Array.isArray(definition.validators) ? definition.validators[index] : undefined;
    const address = asHex(isRecord(terms) ? terms.withdrawal_address : undefined, 20);
    const rows = [validator.partial_deposit_data ?? validator.deposit_data].flat().filter(isRecord);
    return rows.flatMap((row) => {
      if (!row.signature && !row.pubkey) return [];
      const entry = readFields({ ...row, fork_version: definition.fork_version });
      const { deposit, problems } = entry;
      if (deposit && deposit.pubkey !== asHex(validator.distributed_public_key, 48))
        problems.push({ code: "calldata_mismatch", message: "it is for another key than distributed_public_key" });
      if (deposit && address && !deposit.withdrawalCredentials.endsWith(address.slice(2))) {
        const message = `it does not withdraw to ${address}, which the cluster's definition names`;
        problems.push({ code: "withdrawal_address_mismatch", message });
      }
      return { ...entry, isChoice: true };
    });
  });
  if (found.every(({ length }) => length === 0)) return [];
  return found.flatMap((entries) => (entries.length > 0 ? entries : malformed("this validator has no deposit data")));
}
