import type { Future } from "@nomicfoundation/ignition-core";
import type { Address } from "viem";
import type { Eip1193Provider } from "../../../devnet/types";

/** What Hardhat 2 and 3 have alike in their resolved config, once Ignition is among the plugins. */
export interface Project {
  paths: { ignition: string; cache: string };
  ignition: { strategyConfig?: { create2?: { salt?: string } } };
}

export interface Host {
  project: Project;
  provider: Eip1193Provider;
  /** The network ends with the process, so Ignition keeps no journal unless it is told to. */
  isInProcess: boolean;
  /** Of a network that is not in the process. */
  url?: () => Promise<string | undefined>;
  /** Makes an error that this Hardhat prints without a stack. */
  toError(message: string): Error;
  refusesHardhat2Artifacts?: boolean;
}

/** The options of `ignition.deploy`, and the arguments of the command, that matter to the checks. */
export interface Options {
  parameters?: unknown;
  defaultSender?: string;
  deploymentId?: string;
  strategy?: string;
  strategyConfig?: { salt?: string };
}

export interface Command extends Options {
  modulePath: string;
  parameters?: string;
  reset?: boolean;
  writeLocalhostDeployment?: boolean;
}

/** Parameters by section: a module's id, or `$global`. */
export type Sections = Record<string, Record<string, unknown>>;

/** One parameter of one of our modules, as it will be deployed. */
export interface Setting {
  module: string;
  name: string;
  value: unknown;
  /** The section that set it, if one did. */
  section: string | undefined;
  /** The journal has it already. */
  isRecorded: boolean;
}

export interface Plan {
  chainId: number;
  sender: Address;
  settings: Setting[];
  /** Those of our modules that the journal does not have yet. */
  newFutures: Future[];
  /** With the `create2` strategy. */
  salt: string | undefined;
}

/** A problem stops the deployment. A warning is printed. */
export interface Findings {
  problems: string[];
  warnings: string[];
}
