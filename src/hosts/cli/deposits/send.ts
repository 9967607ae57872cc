import { type Account, type Address, createClient, formatEther, type Hex } from "viem";
import { privateKeyToAccount, toAccount } from "viem/accounts";
import { getBalance } from "viem/actions";
import { readText } from "../../../common/readText";
import { StakesimError } from "../../../common/StakesimError";
import { formatStake } from "../../../chains/ethereum/client/deposits/amounts";
import { clientOptions } from "../../../chains/ethereum/client/deposits/askNodes";
import { splitIntoBatches, totalWei } from "../../../chains/ethereum/client/deposits/buildDepositTransactions";
import type { CheckedEntry } from "../../../chains/ethereum/client/deposits/checkDeposits";
import { depositsToPay, inspectFiles, refuseChoices } from "../../../chains/ethereum/client/deposits/inspectFiles";
import { isOpen, sendDeposits, type SendingStep } from "../../../chains/ethereum/client/deposits/sendDeposits";
import { confirm } from "../confirm";
import type { DepositFlags } from "./flags";
import { count, describeError } from "../print";
import { amountOf, describeChain, describeRoute, noteLines, problemLines, summaryLines } from "./print";

interface SendOptions extends DepositFlags {
  privateKeyFile?: string;
  from?: Address;
  yes?: boolean;
}

interface Ledger {
  mined: Hex[];
  /** Broadcast, and not seen to succeed. */
  unconfirmed: Set<Hex>;
}

export async function send(files: string[], options: SendOptions): Promise<void> {
  const ledger: Ledger = { mined: [], unconfirmed: new Set() };
  const printJson = (result: object): void => console.log(JSON.stringify(result, undefined, 2));
  try {
    await checkAndSend(files, options, ledger);
  } catch (error) {
    const { mined: transactionHashes, unconfirmed } = ledger;
    if (options.json)
      printJson({ ok: false, transactionHashes, unconfirmedHashes: [...unconfirmed], error: describeError(error) });
    else for (const hash of unconfirmed) console.log(`Not confirmed: ${hash}`);
    throw error;
  }
  if (options.json) printJson({ ok: true, transactionHashes: ledger.mined });
  else console.log("All deposits are in.");
}

async function checkAndSend(files: string[], options: SendOptions, ledger: Ledger): Promise<void> {
  const account = accountOf(options);
  const inspection = await inspectFiles(files, options, "send");
  const { ok, entries, node, forkVersion, prior } = inspection;
  if (!ok) throw new StakesimError(problemLines(entries).join("\n"));
  if (node === undefined || forkVersion === undefined) {
    throw new StakesimError(`Chain ${node?.chainId} is not known by name: give --network, --fork-version or --beacon`);
  }
  refuseChoices(entries);

  const say = options.json ? console.error : console.log;
  const { batchDeposit, batchSize, topUp } = options;
  const open = entries.filter((entry) => isOpen(entry, topUp));
  const topUps = open.filter(({ existing }) => existing);
  if (inspection.logs !== "all") refuseUnprovable(topUps);
  if (!topUp) refuseTopUps(topUps);
  if (open.length < entries.length)
    say(
      `Leaving out ${count(entries.length - open.length, "key")} already deposited. To pay the same again, use build.`,
    );
  const notes = noteLines(inspection);
  if (open.length === 0) return say([...notes, "There was nothing to send."].join("\n"));

  const deposits = depositsToPay(open, batchDeposit);
  const { depositContract, nextBlock: fromBlock, headHash: priorHash } = node;
  const plan = { deposits, forkVersion, prior, batchDeposit, batchSize, topUp, depositContract, fromBlock, priorHash };
  const [needed, balance] = [totalWei(deposits), await getBalance(node.client, account)];
  if (balance <= needed)
    throw new StakesimError(
      `${account.address} has ${formatEther(balance)} ETH and needs ${formatEther(needed)} ETH, and gas`,
    );
  if (topUps.length > 0 && options.beacon === undefined)
    notes.push("Warning: without --beacon it is not known whether these validators have exited.");
  const transactions = count(splitIntoBatches(deposits, plan).length, "transaction");
  const route = `From ${account.address} on ${describeChain(node.chainId)}, in ${transactions} to ${describeRoute(plan)}.`;
  say([...summaryLines({ ...inspection, entries: open }), route, ...notes].join("\n"));
  if (!options.yes && !(await confirm("A deposit cannot be undone."))) throw new StakesimError("Nothing was sent");

  let done = 0;
  const onProgress = (step: SendingStep): void => {
    if (step.stage === "dropped") {
      ledger.mined = ledger.mined.filter((hash) => hash !== step.transactionHash);
      done -= step.deposits.length;
    }
    if (step.transactionHash) ledger.unconfirmed.add(step.transactionHash);
    say(describeStep(step, amountOf(step.deposits)));
  };
  const wallet = createClient({ account, ...clientOptions(options.rpc) });
  for await (const sent of sendDeposits(wallet, { ...plan, asksNodeToSign: true, onProgress })) {
    ledger.mined.push(sent.transactionHash);
    ledger.unconfirmed.delete(sent.transactionHash);
    say(
      `${(done += sent.deposits.length)} of ${deposits.length}: ${amountOf(sent.deposits)} in ${sent.transactionHash}`,
    );
  }
  if (done < deposits.length) say(`Left out ${count(deposits.length - done, "deposit")} that came in meanwhile.`);
}

function refuseTopUps(topUps: readonly CheckedEntry[]): void {
  const [{ place, deposit, existing } = {}] = topUps;
  if (deposit === undefined || existing === undefined) return;
  const others = topUps.length > 1 ? `, and likewise for ${count(topUps.length - 1, "more key")}` : "";
  throw new StakesimError(
    `${place}: the key holds ${formatStake(existing.stakeGwei)} already, and this ${formatStake(deposit.amountGwei)} would be a top-up${others}`,
    { details: "Nothing was sent. To send it, add --top-up" },
  );
}

function refuseUnprovable(topUps: readonly CheckedEntry[]): void {
  const { place, existing } = topUps.find(({ needsAllLogs }) => needsAllLogs) ?? {};
  if (existing === undefined) return;
  throw new StakesimError(
    `${place}: the key holds ${formatStake(existing.stakeGwei)}, and this deposit may be a part of what it was paid: the node lacks the old logs that would tell`,
    { details: "Nothing was sent. Use a node that has all the logs, or use build if you are sure" },
  );
}

function describeStep({ stage, nonce, transactionHash }: SendingStep, amount: string): string {
  const name = transactionHash ?? "the transaction";
  const hashless = transactionHash ? "" : ". The node signs it, so its hash follows";
  return {
    broadcasting: `Broadcasting ${name}, with nonce ${nonce}: ${amount}${hashless}`,
    unanswered: `The node's reply was lost. Looking for ${name}`,
    accepted: `The node has it as ${name}`,
    dropped: `A reorganisation has dropped ${name}, so its deposits are not in`,
    waiting: `Still waiting for ${name}. It is safe to stop, and to run this again once it is mined or dropped`,
  }[stage];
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
