import { ethers, network } from "hardhat";
import { createWalletClient, custom } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import {
  buildDepositTransactions,
  DEPOSIT_CONTRACT_ADDRESS as depositContract,
  findDepositsOnChain,
  sendDeposits,
} from "../../src/chains/ethereum";
import { collect, fund, isolate, rpc } from "./chain";
import { make } from "./depositFiles";

export const local = privateKeyToAccount(`0x${"42".repeat(32)}`);
export const pass = ({ method, params }) => network.provider.request({ method, params });
export const isSend = ({ method }) => /^eth_send/.test(method);
export const failure = (message, code = -32000) => Object.assign(new Error(message), { code });
export const head = async () => BigInt(await rpc("eth_blockNumber"));

/** What a node may get wrong about logs, given the true ones. */
export const WRONG_LOGS = {
  lagging: async (logs) => {
    const newest = await head();
    return logs.filter(({ blockNumber }) => BigInt(blockNumber) < newest);
  },
  pruned: (logs) => logs.filter(({ data }) => BigInt(`0x${data.slice(-64)}`) !== 0n),
  silent: () => [],
};

/** Three deposits, and ways to send and find them through a function that stands for the node. */
export function sendingDeposits() {
  let deposits, batchDeposit, contract, stranger, theirs;
  const clientOf = (request, account: unknown = local) =>
    createWalletClient({
      account: account as never,
      transport: custom({ request }, { retryCount: 0 }),
      pollingInterval: 1,
    });
  const send = (request, options = {}, account?) =>
    collect(
      sendDeposits(clientOf(request, account), {
        ...{
          deposits,
          forkVersion: "0x10000910",
          depositContract,
          batchDeposit,
          batchSize: 2,
          prior: [],
          fromBlock: 0n,
        },
        ...options,
      }),
    );
  const find = (request, options = {}) =>
    findDepositsOnChain(clientOf(request), { depositContract, pubkeys: deposits.map((d) => d.pubkey), ...options });
  const pay = async (list) => {
    for (const { to, data, value } of buildDepositTransactions(list, { depositContract }))
      await stranger.sendTransaction({ to, data, value, gasLimit: 300_000 });
  };
  const ourEvents = async () =>
    (await contract.queryFilter("DepositEvent")).filter(({ args }) =>
      deposits.some((d) => d.signature === args.signature),
    );
  const timesPaid = async () => {
    const events = await ourEvents();
    return deposits.map(({ pubkey }) => events.filter(({ args }) => args.pubkey === pubkey).length);
  };

  isolate();
  before(async () => {
    [theirs, stranger] = await ethers.getSigners();
    await fund(local.address);
    deposits = make({ count: 3 });
    batchDeposit = (await ethers.deployContract("BatchDeposit", [depositContract])).target;
    contract = await ethers.getContractAt("IDepositContract", depositContract);
  });

  const state = { clientOf, find, ourEvents, pay, send, timesPaid };
  before(() => Object.assign(state, { batchDeposit, deposits, theirs }));
  return state as typeof state & { batchDeposit; deposits; theirs };
}
