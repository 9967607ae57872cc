import { PROFILE_METHOD } from "../../../devnet/methods";
import type { Host, Options } from "./types";

// Ignition knows a local node only by the chain id 31337, so it takes a profile for the real chain.

const LOOPBACK = /^https?:\/\/(localhost|127(\.\d+){3}|\[::1\])([:/]|$)/i;
const CONFIRMATIONS = ["HARDHAT_IGNITION_CONFIRM_DEPLOYMENT", "HARDHAT_IGNITION_CONFIRM_RESET"];

/**
 * On a node with a profile, runs `deploy` without Ignition's questions, and with a journal of that node's own. The usual
 * one is the real chain's: a later deployment there would find that there is nothing left to do.
 */
export async function rehearsing<Given extends Options, T>(
  host: Host,
  options: Given,
  deploy: (options: Given) => Promise<T>,
): Promise<T> {
  const id = await rehearsalId(host);
  if (id === undefined) return deploy(options);
  const unset = CONFIRMATIONS.filter((name) => process.env[name] === undefined);
  for (const name of unset) process.env[name] = "false";
  try {
    return await deploy({ ...options, deploymentId: options.deploymentId || id });
  } finally {
    for (const name of unset) delete process.env[name];
  }
}

async function rehearsalId({ provider, isInProcess, url }: Host): Promise<string | undefined> {
  if (!isInProcess && !LOOPBACK.test((await url?.()) ?? "")) return undefined;
  const ask = (method: string): Promise<unknown> => provider.request({ method, params: [] });
  const profile = await ask(PROFILE_METHOD).catch(() => null);
  if (typeof profile !== "string") return undefined;
  const { instanceId } = (await ask("hardhat_metadata")) as { instanceId: string };
  return `local-${profile}-${instanceId.slice(2, 10)}`;
}
