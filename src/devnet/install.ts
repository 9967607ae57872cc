import { messageOf } from "../common/StakesimError";
import { witnessCode } from "../generated/code/common";
import { WITNESS } from "./addresses";
import type { DevNode } from "./DevNode";
import type { Driver } from "./types";

/** Installs every driver, or leaves the node as it was. It takes one snapshot. */
export async function installAll(node: DevNode, drivers: readonly Driver[]): Promise<void> {
  const snapshot = await node.send("evm_snapshot");
  try {
    if (await lacksHardforks(node)) await node.send("evm_mine");
    await install(node, drivers);
  } catch (error) {
    await node.send("evm_revert", snapshot).catch(() => undefined);
    throw error;
  }
}

/** Also refreshes the drivers of a node that has the mocks already. */
export async function install(node: DevNode, drivers: readonly Driver[]): Promise<void> {
  node.placements.isRecording = true;
  try {
    await node.place(WITNESS, witnessCode);
    for (const driver of drivers) await driver.install?.();
  } finally {
    node.placements.isRecording = false;
  }
}

/** On a fork of a chain that it has no history for, Hardhat runs no code until it has mined a block of its own. */
export function lacksHardforks(node: DevNode): Promise<boolean> {
  return node.call({ data: "0x00", gas: "0x20000" }).then(
    () => false,
    (error: unknown) => /no known hardfork/i.test(messageOf(error)),
  );
}
