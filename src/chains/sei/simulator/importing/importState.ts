import type { Address, Hex } from "viem";
import { ADDRESS, BOOLEAN, integer, OBJECT, type Rule, TEXT } from "../../../../common/checkFields";
import { ACCOUNT, CALLBACK, fields, list } from "../../../../common/controls/rules";
import { type OnProgress, withProgress } from "../../../../common/progress";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import { transactionGas } from "../../../../common/transactionGas";
import { ASK_FORK_METHOD, askUpstream, type Outcome } from "../../../../common/upstream";
import type { DevNode } from "../../../../devnet/DevNode";
import { nextBlock, throughMiddleware } from "../../../../devnet/systemCalls";
import { seiControls } from "../controls";
import { assumptionsOf } from "./assumptionsOf";
import { planImport, STAND_IN } from "./planImport";
import { readState } from "./readState";
import { shiftPlan } from "./shiftPlan";
import { type Ask, Source } from "./Source";
import { writePlan } from "./writePlan";

/** What `sei.importState` is to copy, and from where. */
export interface SeiImport {
  /** The EVM JSON-RPC URL of a Sei node. On a fork, the default is the fork's. */
  rpcUrl?: string;
  /** The 0x addresses whose delegations, unbondings, redelegations and rewards are copied. */
  accounts?: Address[];
  /** The block to read. On a fork the default is the fork's, and otherwise it is the latest. */
  blockNumber?: number;
  /** For each account that has its rewards paid elsewhere, the 0x address that gets them. No getter tells this. */
  withdrawAddresses?: Record<string, string>;
  /** Whether to copy everyone's unbondings and redelegations too, which takes longer. The default is false. */
  allEntries?: boolean;
  /** Without it, a slow import prints a line on stderr every few seconds. */
  onProgress?: OnProgress;
}

/** What `sei.importState` has done. */
export interface ImportedSeiState {
  /** The block that was read. */
  blockNumber: number;
  /** How many validators there are now. */
  validators: number;
  /** How many delegations, unbonding entries and redelegation entries were copied. */
  positions: number;
  /** What could not be read or kept, as sentences. */
  assumptions: string[];
}

interface Fork {
  forkBlockNumber: number;
  forkBlockHash: Hex;
}

const MAX_ACCOUNTS = 10_000;
const PAIRS: Rule<Record<string, string>> = {
  expected: "an object whose keys and values are addresses",
  accepts: (value) =>
    OBJECT.accepts(value) &&
    Object.entries(value as object)
      .flat()
      .every((side) => ADDRESS.accepts(side)),
};
export const IMPORT = fields<SeiImport>({
  rpcUrl: TEXT,
  accounts: list(ACCOUNT, 0, MAX_ACCOUNTS),
  blockNumber: integer(0),
  withdrawAddresses: PAIRS,
  allEntries: BOOLEAN,
  onProgress: CALLBACK,
});

export function importState(node: DevNode, options: SeiImport): Promise<ImportedSeiState> {
  return withProgress("sei.importState", options.onProgress, (report) => copy(node, options, report)).catch(
    (error: unknown) => {
      throw new StakesimError("sei.importState has changed nothing", { details: messageOf(error) });
    },
  );
}

async function copy(node: DevNode, options: SeiImport, report: OnProgress): Promise<ImportedSeiState> {
  const { accounts = [], withdrawAddresses = {}, allEntries = false } = options;
  const recipients = new Map(Object.entries(withdrawAddresses).map(([from, to]) => [lower(from), lower(to)]));
  const named = accounts.map(lower);
  const { forkedNetwork: fork } = await node.send<{ forkedNetwork?: Fork | null }>("hardhat_metadata");
  const source = await sourceOf(node, fork, options);
  const state = await readState(source, [...named, ...[...recipients].flat()], allEntries, report);

  // The latest block's time may be long past.
  const [head, next] = [await node.block(), await nextBlock(node)];
  // A fork of that very block has the chain's own clock, on which time may rightly have passed since.
  const lead =
    fork?.forkBlockHash === source.block.hash
      ? { seconds: 0, blocks: 0 }
      : { seconds: Number(next.timestamp) - source.block.time, blocks: Number(head.number) - source.block.number };
  const plan = shiftPlan(planImport(state, recipients), lead);

  const [apr] = await seiControls((call) => node.call(call))("apr", []);
  const assumptions = assumptionsOf(state, plan, named, { lead, apr });
  const limits = { time: source.block.time + lead.seconds, gas: Number(transactionGas(BigInt(next.gasLimit))) };
  await writePlan(seiControls(throughMiddleware(node)), plan, limits, report);
  const positions = plan.delegations.filter(({ delegator }) => delegator !== STAND_IN).length + plan.entries.length;
  return { blockNumber: source.block.number, validators: plan.validators.length, positions, assumptions };
}

async function sourceOf(
  node: DevNode,
  fork: Fork | null | undefined,
  { rpcUrl, blockNumber }: SeiImport,
): Promise<Source> {
  const url = rpcUrl?.trim();
  if (url === undefined && !fork) throw new StakesimError("This network is no fork, so give the rpcUrl of a Sei node");
  if (url !== undefined && !(/^https?:/i.test(url) && URL.canParse(url)))
    throw new StakesimError("The rpcUrl must be a URL that starts with http:// or https://");
  const ask: Ask = (method, params) =>
    url === undefined ? node.send<Outcome>(ASK_FORK_METHOD, method, params) : askUpstream({ url }, method, params);

  const source = await Source.at(ask, blockNumber ?? fork?.forkBlockNumber);
  if (fork && blockNumber === undefined && source.block.hash !== fork.forkBlockHash) {
    throw new StakesimError(`The node's block ${fork.forkBlockNumber} is not the one that was forked`, {
      details: "To import from another chain all the same, give a blockNumber",
    });
  }
  return source;
}

function lower(address: string): Address {
  return address.toLowerCase() as Address;
}
