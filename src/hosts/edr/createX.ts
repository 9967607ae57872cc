import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Hex } from "viem";
import type { DevNode } from "../../devnet/DevNode";
import { executionOf } from "../../devnet/execution";
import type { Driver } from "../../devnet/types";

const CREATE_X = "0xba5ed099633d3b313e4d5f7bdc1305d3c28ba5ed";

/**
 * Ignition's create2 strategy needs the CreateX factory, which the real chains have, and which Ignition deploys only on
 * chain 31337. So under a profile it appears when it is looked for, from the project's own copy of Ignition.
 */
export function createXDriver(node: DevNode, project: string): Driver {
  async function place(): Promise<undefined> {
    const deployment = (await node.code(CREATE_X)) === "0x" ? findDeployment(project) : undefined;
    const execution = deployment && (await executionOf("eth_sendRawTransaction", [deployment]));
    if (execution) await node.send("hardhat_setCode", CREATE_X, await node.call(execution.call));
    return undefined;
  }
  return {
    before: (method, [address]) =>
      method === "eth_getCode" && String(address).toLowerCase() === CREATE_X ? place() : undefined,
  };
}

function findDeployment(project: string): Hex | undefined {
  try {
    const folder = dirname(createRequire(project).resolve("@nomicfoundation/ignition-core"));
    const source = readFileSync(join(folder, "internal/execution/strategy/createx-artifact.js"), "utf8");
    return /presignedTx =\s*"(0x[0-9a-f]+)"/.exec(source)?.[1] as Hex | undefined;
  } catch {
    // A project without Ignition.
    return undefined;
  }
}
