import { expect } from "chai";
import { artifacts, ethers } from "hardhat";
import { createEvm } from "../../src/hosts/hardhat2/createEvm";
import { startNode } from "../../src/services/node/startNode";
import { errorOf } from "./chain";
import { bundleCli, postJson, serve } from "./processes";

function withRequests(info, stop) {
  const send = async (method, ...params) => {
    const { result, error } = await postJson(info.rpcUrl, { jsonrpc: "2.0", id: 1, method, params });
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
  };
  return { ...info, stop, send, control: (name, ...params) => send(`stakesim_ethereum_${name}`, ...params) };
}

/** The command, in a process of its own. */
export async function startStakesimNode(...args) {
  const flags = ["--json", "--port", "0", "--beacon-port", "0", "--api-port", "0", ...args];
  const { stop, log } = await serve(process.execPath, [bundleCli(), "node", ...flags], /(\n)/);
  return withRequests(JSON.parse(log()), stop);
}

/** The same servers in this process, which starts far sooner, for tests of what talks to a node. */
export async function startEthereumNode() {
  const chains = { ethereum: true };
  const options = { chains, isSimulated: true, host: "127.0.0.1", port: 0, beaconPort: 0, api: false };
  const { info, stop } = await startNode(await createEvm(chains), { ...options, onError: console.error });
  return withRequests(info, stop);
}

const get = async (url) => (await (await fetch(url)).json()).data;

/** The gateway exits one of the node's own validators, and the vault gets the ether. */
export async function liveThrough(node) {
  const provider = new ethers.JsonRpcProvider(node.rpcUrl, undefined, { cacheTimeout: -1 });
  const { abi } = artifacts.readArtifactSync("TriggerableWithdrawalsGateway");
  const gateway = new ethers.Contract(node.contracts.gateway, abi, await provider.getSigner(0));
  const [pubkey] = node.validators.ethereum;
  const failure = await errorOf(gateway.triggerFullWithdrawals([[1, 0, pubkey]], ethers.ZeroAddress, 0));
  expect(gateway.interface.parseError(failure.data).name).to.equal("ZeroArgument");
  await node.control("advanceEpochs", 256);
  await gateway.triggerFullWithdrawals([[1, 0, pubkey]], ethers.ZeroAddress, 0, { value: 1 });
  expect((await node.control("advanceUntil", pubkey, "withdrawal_done")).balanceGwei).to.equal("0");
  expect((await get(`${node.beaconUrl}/eth/v1/beacon/states/head/validators/${pubkey}`)).status).to.equal(
    "withdrawal_done",
  );
  expect(await provider.getBalance(node.contracts.vault)).to.be.within(
    ethers.parseEther("32"),
    ethers.parseEther("32.1"),
  );
  provider.destroy();
}
