import { enabledChains, type SimulateOptions } from "../../../chains/registry";
import { createEvm } from "../../hardhat2/createEvm";
import { remoteNode } from "../../../devnet/remoteNode";
import { type NodeInfo, startNode } from "../../../services/node/startNode";
import type { NodeFlags } from "./flags";
import { describeError } from "../print";
import { untilInterrupted } from "../untilInterrupted";

export async function runNode(flags: NodeFlags): Promise<void> {
  const { network, profile } = flags;
  const names = flags.chains ?? enabledChains({ profile });
  const chains: SimulateOptions = { profile, ...Object.fromEntries(names.map((name) => [name, true])) };
  if (network !== undefined) chains.ethereum = { network };
  const evm = flags.rpc === undefined ? await createEvm(chains) : remoteNode(flags.rpc, "The node at --rpc");
  const node = await startNode(evm, {
    ...flags,
    chains,
    isSimulated: flags.rpc === undefined,
    onError: (error) => console.error(describeError(error)),
  });

  const interrupted = untilInterrupted();
  console.log(flags.json ? JSON.stringify(node.info) : describe(node.info));
  await interrupted;
  await node.stop();
}

function describe(info: NodeInfo): string {
  const { rpcUrl, beaconUrl, apiUrl, credentials, chainId, accounts, oracle, contracts, validators } = info;
  const section = (title: string, rows: (readonly [string, string | null | undefined])[]): string[] => {
    const lines = rows.flatMap(([name, value]) => (value ? `  ${name.padEnd(24)}${value}` : []));
    return lines.length === 0 ? [] : [title, ...lines, ""];
  };
  return [
    ...section(`stakesim is running, as chain ${chainId}`, [
      ["JSON-RPC", rpcUrl],
      ["Beacon API", beaconUrl],
      ["Provider sandbox", apiUrl],
      ["Its API key", credentials?.apiKey],
      ["Admin, account 0", accounts[0]],
      ["Exit bus oracle", oracle],
      ["P-Chain", info.avalanche && `${rpcUrl}/ext/bc/P`],
      ["Signature aggregator", info.avalanche && `${rpcUrl}/aggregate-signatures`],
      ["Funded P-Chain key", info.avalanche?.pChainPrivateKey],
    ]),
    ...section("Contracts", Object.entries(contracts)),
    ...section(
      "Validators",
      Object.entries(validators).flatMap(([chain, list]) =>
        list.slice(0, 10).map((id, i) => [i ? "" : chain, id] as const),
      ),
    ),
    ...(credentials
      ? ["Signs Galaxy's tokens", credentials.privateKeyPem, "Opens exit messages", credentials.exitPrivateKeyPem]
      : []),
    "All keys here are throw-away. The controls are stakesim_<chain>_<control>. Ctrl-C stops it.",
  ].join("\n");
}
