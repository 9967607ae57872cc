import { lazily } from "../../common/controls/lazily";
import { isRecord } from "../../common/isRecord";
import { missingPeer } from "../../common/missingPeer";
import { StakesimError } from "../../common/StakesimError";
import type { DashControls, DashOptions } from "../../chains/dash/simulator";
import type { SolanaControls } from "../../chains/solana/simulator/SolanaControls";
import type { SolanaOptions } from "../../chains/solana/simulator/types";
import type { Dialect } from "./core/route";
import type { Sandbox } from "./core/Sandbox";

export interface OptionalApis {
  /** Galaxy's Solana API, on LiteSVM. */
  solana?: boolean | SolanaOptions;
  /** Staked's Dash API. */
  dash?: boolean | DashOptions;
}

export interface OptionalControls {
  /** The controls of the Solana chain. They fail unless the option `solana` is on. */
  solana: SolanaControls;
  /** The controls of the Dash chain. They fail unless the option `dash` is on. */
  dash: DashControls;
}

const SOLANA_PACKAGES = "litesvm@1.6.0 @solana/kit@8.6.0 @solana-program/stake@0.9.1 @solana-program/system@0.14.1";

/** Loads only what is switched on. */
export async function addOptional(
  sandbox: Sandbox,
  { solana, dash }: OptionalApis,
): Promise<{ dialects: Dialect[]; controls: OptionalControls }> {
  const own = (options: unknown): object => (isRecord(options) ? options : {});
  const loaded = solana ? await import("./galaxy/solana").catch(missingPeer("Solana", SOLANA_PACKAGES)) : undefined;
  const withSolana = await loaded?.addSolana(sandbox, own(solana));
  const withDash = dash ? (await import("./staked/dash")).addDash(sandbox, own(dash)) : undefined;
  return {
    dialects: [withSolana, withDash].flatMap((added) => added?.dialect ?? []),
    controls: {
      solana: withSolana?.controls ?? switchedOff("solana"),
      dash: withDash?.controls ?? switchedOff("dash"),
    },
  };
}

function switchedOff<Controls extends object>(name: string): Controls {
  const details = `Start the sandbox with \`${name}: true\`, or the node with --${name}`;
  return lazily(name, () => Promise.reject(new StakesimError(`The ${name} API is switched off`, { details })));
}
