import { extendEnvironment, scope, vars } from "hardhat/config";
import { HardhatPluginError, ProviderWrapper } from "hardhat/plugins";
import type { EIP1193Provider, HardhatUserConfig, NetworksUserConfig, RequestArguments } from "hardhat/types";
import { wrapProvider } from "../src/hardhat/wrapProvider";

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

const remote: NetworksUserConfig = Object.fromEntries(
  Object.entries(NETWORKS).map(([name, { chainId, variable, url }]) => [
    name,
    { chainId, url: vars.get(variable, url), accounts: vars.has(KEY) ? [vars.get(KEY).trim()] : [] },
  ]),
);

export const networks: NetworksUserConfig = {
  ...remote,
  localhost: { url: vars.get("LOCALHOST_RPC_URL", "http://127.0.0.1:8545") },
};

export const explorers: Pick<HardhatUserConfig, "etherscan" | "blockscout" | "sourcify"> = {
  etherscan: {
    apiKey: vars.get("ETHERSCAN_API_KEY", ""),
    customChains: Object.entries(ETHERSCAN_SITES).map(([network, browserURL]) => ({
      network,
      chainId: NETWORKS[network as keyof typeof NETWORKS].chainId,
      urls: { apiURL: "https://api.etherscan.io/v2/api", browserURL },
    })),
  },
  sourcify: { enabled: true },
};

function checkVariable(name: string, purpose: string): void {
  if (vars.has(name)) return;
  throw new HardhatPluginError(
    "stakesim",
    `${purpose} needs the configuration variable ${name}. Set it with: npx hardhat vars set ${name}`,
  );
}

function checkKey(network: string): void {
  if (network in NETWORKS) checkVariable(KEY, `Sending to ${network}`);
}

// Before anything is compiled or asked of the network.
scope("ignition").task("deploy", (args: { verify?: boolean }, { network }, runSuper): Promise<unknown> => {
  checkKey(network.name);
  if (args.verify) checkVariable("ETHERSCAN_API_KEY", "Verification");
  return runSuper();
});

/** For scripts, which would otherwise get an empty list of signers. */
class KeyCheck extends ProviderWrapper {
  constructor(
    provider: EIP1193Provider,
    private readonly network: string,
  ) {
    super(provider);
  }

  async request(request: RequestArguments): Promise<unknown> {
    if (request.method === "eth_accounts") checkKey(this.network);
    return this._wrappedProvider.request(request);
  }
}

extendEnvironment(({ network }) => {
  if (network.name in NETWORKS) wrapProvider(network, (provider) => new KeyCheck(provider, network.name));
});
