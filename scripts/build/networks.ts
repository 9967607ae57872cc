import { extendEnvironment, scope } from "hardhat/config";
import { HardhatPluginError, ProviderWrapper } from "hardhat/plugins";
import type { EIP1193Provider, HardhatUserConfig, NetworksUserConfig, RequestArguments } from "hardhat/types";
import { wrapProvider } from "./wrapProvider";
import { readEndpoint, readVariable, type Variable } from "./variables";

const KEY = "DEPLOYER_PRIVATE_KEY";

/** Each public endpoint can be replaced through its variable. */
const NETWORKS = {
  mainnet: { chainId: 1, variable: "MAINNET_RPC_URL", url: "https://ethereum-rpc.publicnode.com" },
  hoodi: { chainId: 560_048, variable: "HOODI_RPC_URL", url: "https://rpc.hoodi.ethpandaops.io" },
  sepolia: { chainId: 11_155_111, variable: "SEPOLIA_RPC_URL", url: "https://ethereum-sepolia-rpc.publicnode.com" },
  monadTestnet: { chainId: 10_143, variable: "MONAD_TESTNET_RPC_URL", url: "https://testnet-rpc.monad.xyz" },
  seiTestnet: { chainId: 1328, variable: "SEI_TESTNET_RPC_URL", url: "https://evm-rpc-testnet.sei-apis.com" },
  fenineTestnet: { chainId: 920, variable: "FENINE_TESTNET_RPC_URL", url: "https://rpc.fene.app" },
};

const ETHERSCAN_SITES = {
  hoodi: "https://hoodi.etherscan.io",
  monadTestnet: "https://testnet.monadscan.com",
  seiTestnet: "https://testnet.seiscan.io",
};

const LOCALHOST = { variable: "LOCALHOST_RPC_URL", url: "http://127.0.0.1:8545" };

const NOWHERE = "http://127.0.0.1:0";

const key = readKey();
const etherscanKey = readVariable("ETHERSCAN_API_KEY");
const endpoints = new Map(
  Object.entries({ ...NETWORKS, localhost: LOCALHOST }).map(([name, { variable, url }]) => {
    const { value, problem } = readEndpoint(variable);
    // With a problem, not even a tool that reads the URL from the config can reach the default.
    return [name, { problem, url: problem === undefined ? (value ?? url) : NOWHERE, isDefault: value === undefined }];
  }),
);

const remote: NetworksUserConfig = Object.fromEntries(
  Object.entries(NETWORKS).map(([name, { chainId }]) => [
    name,
    { chainId, url: endpoints.get(name)?.url, accounts: key.value === undefined ? [] : [key.value] },
  ]),
);

export const networks: NetworksUserConfig = { ...remote, localhost: { url: endpoints.get("localhost")?.url } };

export const explorers: Pick<HardhatUserConfig, "etherscan" | "blockscout" | "sourcify"> = {
  etherscan: {
    apiKey: etherscanKey.value ?? "",
    customChains: Object.entries(ETHERSCAN_SITES).map(([network, browserURL]) => ({
      network,
      chainId: NETWORKS[network as keyof typeof NETWORKS].chainId,
      urls: { apiURL: "https://api.etherscan.io/v2/api", browserURL },
    })),
  },
  sourcify: { enabled: true },
};

function readKey(): Variable {
  const variable = readVariable(KEY);
  if (variable.value === undefined || /^(0x)?[0-9a-fA-F]{64}$/.test(variable.value)) return variable;
  return { problem: `${KEY} must be a private key of 64 hex digits.` };
}

function checkVariable(name: string, { value, problem }: Variable, purpose: string): void {
  if (value !== undefined) return;
  throw new HardhatPluginError(
    "stakesim",
    problem ?? `${purpose} needs the configuration variable ${name}. Set it with: npx hardhat vars set ${name}`,
  );
}

function checkKey(network: string): void {
  if (network in NETWORKS) checkVariable(KEY, key, `Sending to ${network}`);
}

// Before Ignition asks whether to go on.
scope("ignition").task("deploy", (args: { verify?: boolean }, { network }, runSuper): Promise<unknown> => {
  checkKey(network.name);
  if (args.verify) checkVariable("ETHERSCAN_API_KEY", etherscanKey, "Verification");
  const endpoint = endpoints.get(network.name);
  // The rest of a URL often holds a key.
  if (endpoint !== undefined && endpoint.problem === undefined)
    console.log(
      `The node for ${network.name} is ${new URL(endpoint.url).host}${endpoint.isDefault ? ", the default" : ""}.\n`,
    );
  return runSuper();
});

/** At each request, so that it holds for scripts too, which would otherwise get an empty list of signers. */
class VariableCheck extends ProviderWrapper {
  constructor(
    provider: EIP1193Provider,
    private readonly network: string,
  ) {
    super(provider);
  }

  async request(request: RequestArguments): Promise<unknown> {
    const problem = endpoints.get(this.network)?.problem;
    if (problem !== undefined) throw new HardhatPluginError("stakesim", problem);
    if (request.method === "eth_accounts") checkKey(this.network);
    return this._wrappedProvider.request(request);
  }
}

extendEnvironment(({ network }) => {
  if (endpoints.has(network.name)) wrapProvider(network, (provider) => new VariableCheck(provider, network.name));
});
