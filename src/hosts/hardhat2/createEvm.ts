import { createRequire } from "node:module";
import type * as Resolution from "hardhat/internal/core/config/config-resolution";
import type * as Construction from "hardhat/internal/core/providers/construction";
import type { SimulateOptions } from "../../chains/registry";
import { StakesimError } from "../../common/StakesimError";
import type { Eip1193Provider } from "../../devnet/types";
import plugin from "../hardhat3";
import { applyProfile, limitsOf } from "./applyProfile";
import { simulateBeneath } from "./simulateBeneath";

interface Hardhat3 {
  createHardhatRuntimeEnvironment(
    config: object,
  ): Promise<{ network: { connect(): Promise<{ provider: Eip1193Provider }> } }>;
}

/** A new network with the simulators, from whichever Hardhat is installed. No project's config is read. */
export async function createEvm(options: SimulateOptions): Promise<Eip1193Provider> {
  const load = createRequire(__filename);
  try {
    load.resolve("hardhat/config");
  } catch (cause) {
    throw new StakesimError("stakesim node needs an EVM", {
      details: "Run `npm install --save-dev hardhat@2`, or start Anvil and name it with --rpc",
      cause,
    });
  }
  if (isHardhat3(load)) {
    const config = { plugins: [{ ...plugin, npmPackage: null }], stakesim: options };
    const hardhat = await (load("hardhat/hre") as Hardhat3).createHardhatRuntimeEnvironment(config);
    return (await hardhat.network.connect()).provider;
  }
  const { resolveConfig } = load("hardhat/internal/core/config/config-resolution") as typeof Resolution;
  const { createProvider } = load("hardhat/internal/core/providers/construction") as typeof Construction;
  // Hardhat wants a file that exists, and takes only its folder.
  const config = resolveConfig(__filename, {});
  applyProfile(config.networks.hardhat, options);
  return simulateBeneath({ options, project: __filename, limits: limitsOf(options) }, () =>
    createProvider(config, "hardhat"),
  );
}

/** Its early versions do not export their package.json. */
function isHardhat3(load: NodeJS.Require): boolean {
  try {
    return Boolean(load.resolve("hardhat/hre"));
  } catch {
    return false;
  }
}
