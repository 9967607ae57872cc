import type { Address } from "viem";
import { NETWORKS } from "../../chains/ethereum/beacon/networks";
import { ADDRESS, checkFields, integer, SWITCH, TEXT } from "../../common/checkFields";
import { checked } from "../../common/controls/checked";
import { listen, type ListenOptions, type Server } from "../../common/http/listen";
import { StakesimError } from "../../common/StakesimError";
import type { DevNode } from "../../devnet/DevNode";
import { CHAINS_METHOD } from "../../devnet/methods";
import { contributionDao } from "./contributiondao";
import type { ClientKeys, Credentials } from "./core/Clients";
import { createProviderApi } from "./core/createProviderApi";
import type { Fault } from "./core/Faults";
import { ProviderControls } from "./core/ProviderControls";
import { Sandbox } from "./core/Sandbox";
import { Seed } from "./core/Seed";
import { figment } from "./figment";
import { galaxy } from "./galaxy";
import { luganodes } from "./luganodes";
import { mmi } from "./mmi";
import { addOptional, type OptionalApis, type OptionalControls } from "./optional";
import { staked } from "./staked";

export type { ClientKeys, Credentials, Fault };

const ETHEREUM = [galaxy, mmi, contributionDao, staked, luganodes, figment];

/** The options of `startProviderApi`. */
export interface ProviderApiOptions extends ListenOptions, OptionalApis {
  /** Makes the credentials, the validators' keys and the ids the same on every run. */
  seed?: string;
  /** A deployed BatchDeposit. Default: one that the sandbox places. */
  batchDeposit?: string;
}

/** A running provider sandbox. */
export interface ProviderApi extends Server, OptionalControls {
  /** Those of its first client. */
  credentials: Credentials;
  controls: ProviderControls;
}

/** @param flag The command's option that chooses another port. */
export async function serveProviders(node: DevNode, options: ProviderApiOptions, flag?: string): Promise<ProviderApi> {
  checkFields("startProviderApi", options, {
    port: integer(0, 65_535),
    host: TEXT,
    seed: TEXT,
    batchDeposit: ADDRESS,
    solana: SWITCH,
    dash: SWITCH,
  });
  const chainId = Number(await node.send("eth_chainId"));
  const real = NETWORKS.find((network) => network.chainId === chainId);
  if (real) {
    throw new StakesimError(`The provider sandbox refuses chain ${chainId}, which is ${real.name}`, {
      details:
        "A transaction signed for it could be replayed there, and its keys are throw-away. Give the node another chain id",
    });
  }

  const sandbox = new Sandbox(node, new Seed(options.seed), chainId, options.batchDeposit as Address | undefined);
  const optional = await addOptional(sandbox, options);
  const hasEthereum = (await node.send<string[]>(CHAINS_METHOD)).includes("ethereum");
  const dialects = [...(hasEthereum ? ETHEREUM : []), ...optional.dialects];
  const server = await listen(createProviderApi(sandbox, dialects), "The provider API", options, flag);
  const controls = checked("controls", new ProviderControls(sandbox));
  return { ...server, ...optional.controls, credentials: await sandbox.clients.create(), controls };
}
