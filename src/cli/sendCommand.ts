import { type Account, type Address, createClient, formatEther, type Hex, http } from "viem";
import { privateKeyToAccount, toAccount } from "viem/accounts";
import { getBalance } from "viem/actions";
import { readText } from "../common/readText";
import { StakesimError } from "../common/StakesimError";
import { splitIntoBatches, totalWei } from "../ethereum/deposits/buildDepositTransactions";
import { inspectFiles } from "../ethereum/deposits/inspectFiles";
import { sendDeposits } from "../ethereum/deposits/sendDeposits";
import { confirm } from "./confirm";
import type { CommonOptions } from "./deposits";
import { amountOf, count, problemLines, summaryLines } from "./print";

interface SendOptions extends CommonOptions {
  privateKeyFile?: string;
  from?: Address;
  yes?: boolean;
}

export async function send(files: string[], options: SendOptions): Promise<void> {
  const account = accountOf(options);
  const { ok, entries, node, forkVersion, prior } = await inspectFiles(files, options);
  if (!ok) throw new StakesimError(problemLines(entries).join("\n"));
  if (node === undefined || forkVersion === undefined) {
    throw new StakesimError(`Chain ${node?.chainId} is not known by name: give --network, --fork-version or --beacon`);
  }

  const say = options.json ? console.error : console.log;
  const open = entries.filter(({ isDeposited }) => !isDeposited);
  const deposits = open.flatMap(({ deposit }) => deposit ?? []);
  const { batchDeposit, batchSize } = options;
  const plan = {
    deposits,
    forkVersion,
    prior,
    batchDeposit,
    batchSize,
    depositContract: node.depositContract,
    fromBlock: node.nextBlock,
  };
  if (open.length < entries.length) say(`Leaving out ${count(entries.length - open.length, "key")} already deposited.`);

  const transactionHashes: Hex[] = [];
  if (deposits.length > 0) {
    const [needed, balance] = [totalWei(deposits), await getBalance(node.client, account)];
    if (balance <= needed)
      throw new StakesimError(
        `${account.address} has ${formatEther(balance)} ETH and needs ${formatEther(needed)} ETH, and gas`,
      );
    say(summaryLines(open).join("\n"));
    say(
      `From ${account.address} on chain ${node.chainId}, in ${count(splitIntoBatches(deposits, plan).length, "transaction")} to ${batchDeposit ?? node.depositContract}.`,
    );
    if (!options.yes && !(await confirm("A deposit cannot be undone."))) throw new StakesimError("Nothing was sent");

    let done = 0;
    for await (const sent of sendDeposits(
      createClient({ account, transport: http(options.rpc), pollingInterval: 1000 }),
      plan,
    )) {
      transactionHashes.push(sent.transactionHash);
      say(
        `${(done += sent.deposits.length)} of ${deposits.length}: ${amountOf(sent.deposits)} in ${sent.transactionHash}`,
      );
    }
  }
  console.log(options.json ? JSON.stringify({ ok: true, transactionHashes }, undefined, 2) : "All deposits are in.");
}

function accountOf({ from, privateKeyFile }: SendOptions): Account {
  if (from !== undefined) return toAccount(from);
  // Neither the key nor the file's name is shown: one is easily typed in place of the other.
  const source = privateKeyFile === undefined ? "STAKESIM_PRIVATE_KEY" : "The file of --private-key-file";
  try {
    const key = privateKeyFile === undefined ? (process.env.STAKESIM_PRIVATE_KEY ?? "") : readText(privateKeyFile, 1);
    return privateKeyToAccount(`0x${key.trim().replace(/^0x/i, "")}`);
  } catch {
    throw new StakesimError(`${source} must hold the sender's private key as 64 hex digits`, {
      details: "Or give --from, for an account that the node signs for",
    });
  }
}
