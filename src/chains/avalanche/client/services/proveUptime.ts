import type { Hex } from "viem";
import { StakesimError } from "../../../../common/StakesimError";
import { toCb58 } from "../ids";
import type { L1, StepParameters } from "../types";
import { aggregateSignatures, statement } from "./aggregateSignatures";
import { callRpc, withPath } from "./call";

interface Uptimes {
  validators: { validationID: string; uptimeSeconds: number }[];
}

/** Asks a node of the L1 for a validator's uptime, and has the L1 sign it. */
export async function proveUptime(parameters: StepParameters, { uptimeBlockchainID, subnetID }: L1): Promise<Hex> {
  const { publicClient, validationID } = parameters;
  const base =
    parameters.rpcUrl ??
    (publicClient.transport.url as string | undefined) ??
    publicClient.chain?.rpcUrls.default.http[0];
  if (base === undefined) throw new StakesimError("Uptime needs rpcUrl, a node of the L1");
  const url = withPath(base, "rpcUrl", (path) =>
    path.includes("/ext/bc/")
      ? `${path.replace(/\/rpc$/, "")}/validators`
      : `${path}/ext/bc/${toCb58(uptimeBlockchainID)}/validators`,
  );
  const { validators } = await callRpc<Uptimes>(
    "The L1's node",
    url,
    "validators.getCurrentValidators",
    { nodeIDs: [] },
    parameters,
  );
  const id = toCb58(validationID);
  const found = validators.find((validator) => validator.validationID === id);
  if (found === undefined) throw new StakesimError(`The L1's node has no uptime for validation ${id}`);
  const payload = { type: "ValidationUptime", validationID, uptimeSeconds: BigInt(found.uptimeSeconds) } as const;
  const message = statement(parameters, payload, uptimeBlockchainID);
  return aggregateSignatures({ ...parameters, message, signingSubnetID: subnetID });
}
