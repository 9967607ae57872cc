import type { Address } from "viem";
import { getAddress } from "viem/utils";
import type { AvalancheInfo } from "../../chains/avalanche/simulator/views";
import { type ChainName, enabledChains, type SimulateOptions } from "../../chains/registry";
import { listen } from "../../common/http/listen";
import { CONTROLLER } from "../../devnet/addresses";
import { DevNode } from "../../devnet/DevNode";
import { DEFAULT_VALIDATORS } from "../../devnet/genesis";
import type { Eip1193Provider } from "../../devnet/types";
import * as at from "../../chains/ethereum/client/constants";
import { oracleAddress } from "../../chains/ethereum/simulator/reportExits";
import { NFT_PASSPORT_ADDRESS } from "../../chains/fenine/client/constants";
import type { ProfileName } from "../../chains/profiles";
import type { Credentials, ProviderApi } from "../providers";
import { attach, simulate } from "../../simulation/simulate";
import { createSimulation, type Simulation } from "../../simulation/Simulation";
import { createRpcServer } from "./createRpcServer";
import { deployContracts } from "./deployContracts";
import { type ApiOptions, startApi, withApiControls } from "./providerApi";
import { runClock } from "./runClock";
import { serveBeaconApi } from "./serveBeaconApi";
import { withFinality } from "./withFinality";
import { withSigning } from "./withSigning";

export interface NodeOptions extends ApiOptions {
  chains: SimulateOptions;
  /** Whether the EVM was made with them. */
  isSimulated: boolean;
  port: number;
  beaconPort: number;
  /** Whether to serve the providers' APIs. */
  api: boolean;
  /** Real seconds for a slot. Without it the chain moves only when it is told to, or when a block is mined. */
  slotTime?: number;
  onError: (error: unknown) => void;
}

/** What `--json` prints. */
export interface NodeInfo {
  rpcUrl: string;
  beaconUrl: string | null;
  apiUrl: string | null;
  credentials: Credentials | null;
  chainId: number;
  profile: ProfileName | null;
  chains: ChainName[];
  accounts: Address[];
  /** Signs the reports of the exit bus. */
  oracle: Address | null;
  /** Its services are at `rpcUrl` too. */
  avalanche: AvalancheInfo | null;
  contracts: Record<string, Address>;
  /** For each chain, what its controls and contracts call a validator. */
  validators: Partial<Record<ChainName, string[]>>;
}

export interface RunningNode {
  info: NodeInfo;
  stop(): Promise<void>;
}

/** If any part fails to start, the others are stopped. */
export async function startNode(evm: Eip1193Provider, options: NodeOptions): Promise<RunningNode> {
  const stops: (() => Promise<void>)[] = [];
  const stop = async (): Promise<void> => {
    for (const each of stops.splice(0).reverse()) await each();
  };
  try {
    return { info: await start(evm, options, stops), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function start(evm: Eip1193Provider, options: NodeOptions, stops: (() => Promise<void>)[]): Promise<NodeInfo> {
  const { host, slotTime } = options;
  const chains = enabledChains(options.chains);
  const hasEthereum = chains.includes("ethereum");
  const wanted = options.isSimulated ? {} : options.chains;
  // Under a profile, a dapp gets an error's bytes where the chain puts them, rather than where ethers shows a reason.
  const simulation = options.chains.profile ? createSimulation(await attach(evm, wanted)) : await simulate(evm, wanted);
  const node = new DevNode(simulation.provider);

  let api: ProviderApi | undefined;
  // The ports first, so that a taken one leaves someone else's node without our contracts.
  const provider = hasEthereum ? withFinality(simulation.provider) : simulation.provider;
  const app = createRpcServer(withApiControls(options.isSimulated ? withSigning(provider) : provider, () => api));
  const avalanche = chains.includes("avalanche") ? await simulation.avalanche.info() : null;
  if (avalanche) (await import("./addAvalancheRoutes")).addAvalancheRoutes(app, provider);
  const rpc = await listen(app, "JSON-RPC", { host, port: options.port }, "--port");
  stops.push(() => rpc.close());
  const beacon = hasEthereum
    ? await serveBeaconApi(simulation, { host, port: options.beaconPort }, "--beacon-port")
    : undefined;
  if (beacon) stops.push(() => beacon.close());

  const accounts = (await node.accounts()).map((account) => getAddress(account));
  const contracts: Record<string, Address> = {
    ...(chains.includes("fenine") && { passport: NFT_PASSPORT_ADDRESS }),
    ...(hasEthereum && (await setUpEthereum(node, simulation, accounts[0] ?? CONTROLLER))),
    ...(avalanche && {
      stakingVault: avalanche.stakingVaultAddress,
      kiteStakingManager: avalanche.kiteStakingManagerAddress,
      validatorManager: avalanche.validatorManagerAddress,
    }),
  };
  if (options.api && (hasEthereum || options.solana || options.dash)) {
    const started = (api = await startApi(node, options, contracts.batchDeposit));
    stops.push(() => started.close());
  }
  if (slotTime !== undefined)
    stops.push(runClock(slotTime * 1000, (slots) => simulation.ethereum.advanceSlots(slots), options.onError));
  const chainId = Number(await node.send("eth_chainId"));
  const oracle = hasEthereum ? oracleAddress() : null;
  const validators = await listValidators(simulation, chains);
  return {
    rpcUrl: rpc.url,
    beaconUrl: beacon?.url ?? null,
    apiUrl: api?.url ?? null,
    credentials: api?.credentials ?? null,
    chainId,
    profile: options.chains.profile ?? null,
    chains,
    accounts,
    oracle,
    avalanche,
    contracts,
    validators,
  };
}

async function setUpEthereum(node: DevNode, simulation: Simulation, admin: Address): Promise<Record<string, Address>> {
  const { ethereum } = simulation;
  const deployed = await deployContracts(node, simulation, admin);
  if ((await ethereum.validators()).length === 0)
    await ethereum.addValidators({ count: DEFAULT_VALIDATORS, withdrawalAddress: deployed.vault, active: true });
  return {
    ...deployed,
    depositContract: at.DEPOSIT_CONTRACT_ADDRESS,
    withdrawalRequests: at.WITHDRAWAL_REQUEST_ADDRESS,
    consolidationRequests: at.CONSOLIDATION_REQUEST_ADDRESS,
    locator: at.LIDO_LOCATOR_ADDRESS,
    exitBus: at.LIDO_EXIT_BUS_ADDRESS,
  };
}

async function listValidators(simulation: Simulation, chains: ChainName[]): Promise<NodeInfo["validators"]> {
  const lists: Record<ChainName, () => Promise<string[]>> = {
    monad: async () => (await simulation.monad.validators()).map(String),
    sei: async () => (await simulation.sei.validators()).map(({ operatorAddress }) => operatorAddress),
    fenine: () => simulation.fenine.validators(),
    ethereum: async () => (await simulation.ethereum.validators()).map(({ pubkey }) => pubkey),
    avalanche: async () => (await simulation.avalanche.validators()).map(({ nodeId }) => nodeId),
  };
  const validators: NodeInfo["validators"] = {};
  for (const chain of chains) validators[chain] = await lists[chain]();
  return validators;
}
