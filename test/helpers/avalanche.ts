import { inspect } from "node:util";
import { HardhatEthersProvider } from "@nomicfoundation/hardhat-ethers/internal/hardhat-ethers-provider";
import { expect } from "chai";
import { ethers, network } from "hardhat";
import { simulate } from "../../src";
import * as sdk from "../../src/chains/avalanche";
import { createMiddleware } from "../../src/simulation/createMiddleware";
import { createSimulation } from "../../src/simulation/Simulation";
import { errorOf, ether, freshNode, isolate, viemClients } from "./chain";
import { readShared } from "./shared";

export const DAY = 86_400;
export const AVAX = 10n ** 9n;
export const NO_OWNER = { threshold: 0, addresses: [] };
export const vectors = () => JSON.parse(readShared("vectors/avalanche-messages.json"));
export const via = (...signedMessages) => ({ accessList: sdk.warpAccessList(signedMessages) });

/** Everything that a test needs, over a simulation with Avalanche on. */
export async function avalancheKit(sim) {
  const { avalanche, provider } = sim;
  const send = (method, ...params) => provider.request({ method, params });
  const reader = new HardhatEthersProvider(
    { send: (method, params = []) => send(method, ...params) } as never,
    "hardhat",
  );
  const signers = await Promise.all([0, 1, 2].map((index) => reader.getSigner(index)));
  const info = await avalanche.info();
  const at = (name, address) => ethers.getContractAt(name, address, signers[0]);
  const { client: publicClient, wallet: walletClient } = viemClients(provider);
  const clients = { publicClient, walletClient, ...(await avalanche.connection()) };
  const owner = { threshold: 1, addresses: [info.pChainAddress] };

  const kit = {
    avalanche,
    info,
    clients,
    signers,
    send,
    balanceOf: (account) => reader.getBalance(account),
    now: async () => Number((await send("eth_getBlockByNumber", "latest", false)).timestamp),
    vault: await at("StakingVaultMock", info.stakingVaultAddress),
    staking: await at("IKiteStakingManager", info.kiteStakingManagerAddress),
    manager: await at("IValidatorManager", info.validatorManagerAddress),
    warp: await at("IWarpMessenger", sdk.WARP_MESSENGER_ADDRESS),
    deploy: (name) => ethers.deployContract(name, signers[0]),
    wait: async (seconds) => (await send("evm_increaseTime", seconds), send("evm_mine")),

    /** Unsigned, and from the P-Chain unless `fields` say otherwise. */
    message: (payload, fields = {}) =>
      sdk.packWarpMessage({
        networkID: info.networkID,
        sourceChainID: sdk.P_CHAIN_ID,
        sourceAddress: "0x",
        payload: typeof payload === "string" ? payload : sdk.packWarpPayload(payload),
        ...fields,
      }),
    forged: (payload, fields = {}) => avalanche.forceSign(kit.message(payload, fields)),
    registered: async (validationID, registered = true) =>
      via(await kit.forged({ type: "L1ValidatorRegistration", validationID, registered })),
    weight: (validationID, nonce) =>
      kit.forged({ type: "L1ValidatorWeight", validationID, nonce: BigInt(nonce), weight: 1n }),
    uptime: (validationID, seconds) =>
      kit.forged(
        { type: "ValidationUptime", validationID, uptimeSeconds: BigInt(seconds) },
        { sourceChainID: info.blockchainID },
      ),

    /** Gives the parameters that complete it. */
    async initiate(fields = {}) {
      const node = await avalanche.createNode();
      const parameters = {
        ...clients,
        ...node,
        remainingBalanceOwner: owner,
        disableOwner: owner,
        stakeAmount: ether(100),
        initialBalance: 10n * AVAX,
        ...fields,
      };
      const initiateTxHash = await sdk.initiateValidatorRegistration(parameters);
      return { ...parameters, initiateTxHash, ...(await sdk.parseInitiateReceipt({ ...parameters, initiateTxHash })) };
    },
    async register(fields = {}) {
      const parameters = await kit.initiate(fields);
      await sdk.completeValidatorRegistration(parameters);
      return { ...clients, nodeId: parameters.nodeId, validationID: parameters.validationID };
    },
    async post(path, body) {
      const response = await avalanche.fetch(`http://localhost${path}`, { method: "POST", body: JSON.stringify(body) });
      return { status: response.status, ...(await response.json()) };
    },
    async platform(method, params = {}) {
      const { result, error } = await kit.post("/ext/bc/P", {
        jsonrpc: "2.0",
        id: 1,
        method: `platform.${method}`,
        params,
      });
      if (error) throw new Error(error.message);
      return result;
    },
  };
  return kit;
}

type Kit = Awaited<ReturnType<typeof avalancheKit>>;

/** On Hardhat's own network, where coverage counts it. The result is filled in before the first test. */
export function onHardhat(options = {}) {
  const kit = {} as Kit;
  isolate();
  before(async () => {
    const provider = await createMiddleware(
      network.provider,
      { avalanche: options },
      { mining: { auto: true, interval: 0 } },
    );
    Object.assign(kit, await avalancheKit(createSimulation(provider)));
  });
  return kit;
}

const nodes = new Map();

/** On a node of its own, through `simulate`. Each test is undone, so suites with the same options share one. */
export function onFreshNode(options = {}) {
  const kit = {} as Kit;
  let snapshot;
  before(async () => {
    const key = inspect(options, { depth: null });
    if (!nodes.has(key)) nodes.set(key, await avalancheKit(await simulate(await freshNode(), { avalanche: options })));
    Object.assign(kit, nodes.get(key));
  });
  beforeEach(async () => (snapshot = await kit.send("evm_snapshot")));
  afterEach(() => kit.send("evm_revert", snapshot));
  return kit;
}

/** The call fails with this signature and these arguments, and its reason says this. */
export async function refuses(call, signature, args, reason) {
  const error = await errorOf(call);
  const expected = new ethers.Interface([`error ${signature}`]);
  expect(error.data, `${signature}: ${error.message}`).to.equal(expected.encodeErrorResult(signature, args));
  expect(error.message.split("\n")[0]).to.contain("stakesim: Avalanche").and.contain(reason);
}

export async function fails(promise, text) {
  const { message } = await errorOf(promise);
  if (text instanceof RegExp) expect(message).to.match(text);
  else expect(message).to.contain(text);
}
