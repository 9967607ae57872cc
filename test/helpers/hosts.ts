import { ethers } from "hardhat";
import { simulate } from "../../src";
import { createEvm } from "../../src/hosts/hardhat2/createEvm";
import { createSimulation } from "../../src/simulation/Simulation";
import { startAnvil } from "./processes";

/** A network with these options, beneath Hardhat or in front of Anvil. Each test is undone. */
export function onHost(host: "Hardhat" | "Anvil", options, ...anvilFlags) {
  const kit = {} as { sim; send; provider; signers };
  let anvil, snapshot;
  before(async () => {
    if (host === "Anvil") anvil = await startAnvil(...anvilFlags);
    kit.sim = anvil ? await simulate(anvil.url, options) : createSimulation(await createEvm(options));
    kit.send = (method, ...params) => kit.sim.provider.request({ method, params });
    kit.provider = new ethers.BrowserProvider(kit.sim.provider, undefined, { cacheTimeout: -1, pollingInterval: 10 });
    kit.signers = await kit.provider.listAccounts();
  });
  beforeEach(async () => (snapshot = await kit.send("evm_snapshot")));
  afterEach(() => kit.send("evm_revert", snapshot));
  after(() => anvil?.stop());
  return kit;
}

/** Sends a transaction as it is, and gives its receipt and reason whether or not the host throws. */
export async function outcomeOf({ sim, send }, transaction) {
  const method = typeof transaction === "string" ? "eth_sendRawTransaction" : "eth_sendTransaction";
  const hash = await send(method, transaction).catch(
    (error) => error.transactionHash ?? error.data?.transactionHash ?? Promise.reject(error),
  );
  const receipt = await send("eth_getTransactionReceipt", hash);
  return { hash, receipt, succeeded: receipt.status === "0x1", reason: await sim.reasonOf(hash) };
}

/** Gives what the work printed as warnings. */
export async function warningsOf(work) {
  const [{ warn }, lines] = [console, []];
  console.warn = (line) => lines.push(line);
  try {
    await work();
  } finally {
    console.warn = warn;
  }
  return lines;
}
