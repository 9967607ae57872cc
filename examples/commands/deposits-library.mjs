import { readFileSync } from "node:fs";
import {
  buildDepositTransactions,
  checkDeposits,
  DEPOSIT_CONTRACT_ADDRESS as depositContract,
  findDepositsOnChain,
  readDeposits,
} from "stakesim/ethereum";
import { createClient, formatEther, http } from "viem";

const read = readDeposits(readFileSync("deposit_data.json", "utf8"));
const pubkeys = read.flatMap(({ pubkey }) => pubkey ?? []);
const client = createClient({ transport: http(process.env.RPC_URL) });
const prior = await findDepositsOnChain(client, { pubkeys, depositContract });

const { ok, entries } = checkDeposits(read, { network: "hoodi", withdrawalAddress: process.env.ACCOUNT, prior });
if (!ok) throw new Error(entries.flatMap(({ problems }) => problems.map(({ message }) => message)).join("\n"));

// A key that is yours already passes the check, and paying it again would be a top-up.
const deposits = entries.filter(({ isDeposited }) => !isDeposited).map(({ deposit }) => deposit);
console.log(`${deposits.length} of ${entries.length} keys are new.`);
for (const { to, value } of buildDepositTransactions(deposits, { depositContract }))
  console.log(`${formatEther(value)} ETH to ${to}`);
