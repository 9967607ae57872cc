import { existsSync } from "node:fs";
import { join } from "node:path";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { warnOnce } from "../../common/warnOnce";
import type { Compilation } from "../../simulation/warnings/types";

export async function printWarnings(hre: HardhatRuntimeEnvironment, compilation: Compilation): Promise<void> {
  // Instrumented sources have other lines.
  if (hre.config.stakesim.warnings === false || "__SOLIDITY_COVERAGE_RUNNING" in hre) return;
  const { lint } = await import("../../simulation/warnings");
  const ownFile = (name: string): string | undefined =>
    !name.startsWith("node_modules/") && existsSync(join(hre.config.paths.root, name)) ? name : undefined;
  for (const warning of await lint(compilation, hre.config.stakesim, ownFile)) warnOnce(warning);
}
