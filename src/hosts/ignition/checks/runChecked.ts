import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { IgnitionModule } from "@nomicfoundation/ignition-core";
import { StakesimError } from "../../../common/StakesimError";
import { Turns } from "../../../common/Turns";
import { Chain, LOCAL_CHAIN_ID } from "./Chain";
import { type Checked, checkDeployment } from "./checkDeployment";
import { writeParameters } from "./readParameters";
import type { Command, Host, Options } from "./types";

const turns = new Turns();
const shownInProcess = new Set<string>();

/** Checks a call of `ignition.deploy`, and then makes it. */
export function runDeploy<T>(
  host: Host,
  module: IgnitionModule,
  options: Options,
  deploy: (options: Options) => Promise<T>,
): Promise<T> {
  const check = (): Promise<Checked> => checkDeployment(host, module, options, async () => !host.isInProcess);
  return run(host, check, ({ parameters, salt, text }) => {
    // Once for all of a suite's fixtures, and not where a script prints its own results.
    if (!shownInProcess.has(text)) console.error(text);
    if (host.isInProcess) shownInProcess.add(text);
    return deploy({ ...options, parameters, ...(salt === undefined ? {} : { strategyConfig: { salt } }) });
  });
}

/** Checks `hardhat ignition deploy`, and then runs it. The roles are thus shown before it asks to go on. */
export function runCommand<T>(
  host: Host,
  module: IgnitionModule,
  command: Command,
  deploy: (command: Command) => Promise<T>,
): Promise<T> {
  const { paths, ignition } = host.project;
  const implied = join(paths.ignition, `${module.id}.config.json`);
  const options = { ...command, parameters: command.parameters ?? (existsSync(implied) ? implied : undefined) };
  const check = (): Promise<Checked> =>
    checkDeployment(host, module, options, (id, chainId) => willResume(host, command, id, chainId));
  return run(host, check, ({ parameters, salt, text }) => {
    console.log(text);
    if (salt !== undefined) ignition.strategyConfig = { ...ignition.strategyConfig, create2: { salt } };
    return deploy({ ...command, parameters: writeParameters(parameters) });
  });
}

async function run<T>(host: Host, check: () => Promise<Checked>, deploy: (checked: Checked) => Promise<T>): Promise<T> {
  const checked = await check().catch((error: unknown) => {
    throw error instanceof StakesimError ? host.toError(error.message) : error;
  });
  // The modules are shared, and during one deployment may stand for an earlier build's code.
  const work = (): Promise<T> => checked.journal.withDeployedCode(() => deploy(checked));
  return host.isInProcess ? work() : turns.take(work);
}

/** The command drops the journal of a local node that has been restarted. */
async function willResume(host: Host, command: Command, id: string, chainId: number): Promise<boolean> {
  if (command.reset || (host.isInProcess && !command.writeLocalhostDeployment)) return false;
  if (chainId !== LOCAL_CHAIN_ID) return true;
  const path = join(host.project.paths.cache, ".hardhat-network-instances.json");
  const instances = (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {}) as Record<string, unknown>;
  return instances[id] === (await new Chain(host.provider).send<{ instanceId: string }>("hardhat_metadata")).instanceId;
}
