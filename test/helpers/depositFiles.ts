import {
  checkDeposits,
  depositDataRoot,
  formatDeposits,
  generateDeposits,
  readDeposits,
} from "../../src/chains/ethereum";
import { addressAt } from "./chain";
import { MNEMONIC as mnemonic } from "./deposits";
import { readShared } from "./shared";

export const OWNER = addressAt(0xabc);
export const ETH = 10n ** 9n;

export const make = (options = {}) => generateDeposits({ mnemonic, withdrawalAddress: OWNER, ...options });
export const rowsOf = (deposits) => JSON.parse(formatDeposits(deposits));
export const check = (content, options?) =>
  checkDeposits(readDeposits(typeof content === "string" ? content : JSON.stringify(content)), options);
export const codes = ({ entries }) => entries.map(({ problems }) => problems.map(({ code }) => code).join());
export const vector = (file) => readShared(`vectors/ethereum/${file}`);

/** Well signed. */
export const good = make({ count: 3 });
export const rows = rowsOf(good);

/** The first good deposit with other fields, and the root of those. */
export function changed(changes) {
  const deposit = { ...good[0], ...changes, depositMessageRoot: undefined };
  return { ...deposit, depositDataRoot: depositDataRoot(deposit) };
}
