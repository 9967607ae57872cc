import hre, { ethers, network } from "hardhat";
import { createPublicClient, createWalletClient, custom } from "viem";
import { hardhat } from "viem/chains";
import { bareProvider } from "../../scripts/build/bareProvider";
import "./rememberKeys.js";

export const KIND = { call: 0, delegatecall: 1, staticcall: 2 };
export const ether = (amount) => ethers.parseEther(String(amount));
export const rpc = (method, ...params) => network.provider.send(method, params);
export const balanceOf = (account) => ethers.provider.getBalance(account);
export const addressAt = (n) => ethers.getAddress(ethers.toBeHex(n, 20));
export const freshNode = (overrides = {}) => bareProvider(hre.config, overrides);

/** A bare node that counts towards coverage, which otherwise follows the steps of Hardhat's own network alone. */
export async function countedNode() {
  const stepsOf = (provider) => (provider._wrapped ? stepsOf(provider._wrapped) : provider._node._vm.evm.events);
  const node = await freshNode();
  await rpc("eth_chainId");
  for (const listener of stepsOf(network.provider).listeners("step").slice(-1)) stepsOf(node).on("step", listener);
  return node;
}

/** Undoes a suite's `before` hooks after it, and each test after that test. */
export function isolate() {
  let suite, test;
  before(async () => (suite = await rpc("evm_snapshot")));
  beforeEach(async () => (test = await rpc("evm_snapshot")));
  afterEach(async () => {
    await rpc("evm_setAutomine", true);
    await rpc("evm_revert", test);
  });
  after(() => rpc("evm_revert", suite));
}

export async function fund(account, amount = ether(1e9)) {
  await rpc("hardhat_setBalance", await ethers.resolveAddress(account), ethers.toQuantity(amount));
}

export async function actAs(account) {
  const address = await ethers.resolveAddress(account);
  await fund(address);
  return ethers.getImpersonatedSigner(address);
}

/** Mines the transactions that `send` makes in one block. */
export async function inOneBlock(send) {
  await rpc("evm_setAutomine", false);
  const result = await send();
  await rpc("evm_mine");
  await rpc("evm_setAutomine", true);
  return result;
}

export function viemClients(provider = network.provider, account?) {
  const transport = custom(provider, { retryCount: 0 });
  const shared = { transport, chain: hardhat, pollingInterval: 10 };
  return { client: createPublicClient(shared), wallet: createWalletClient({ ...shared, account }) };
}

export async function errorOf(promise) {
  return promise.then(
    () => Promise.reject(new Error("It did not fail")),
    (error) => error,
  );
}

export async function collect(iterator) {
  const items = [];
  for await (const item of iterator) items.push(item);
  return items;
}

/** An ethers provider that caches nothing. */
export const over = (provider) =>
  new ethers.BrowserProvider(provider, undefined, { cacheTimeout: -1, pollingInterval: 10 });
