import { join } from "node:path";
import type { IgnitionModule } from "@nomicfoundation/ignition-core";
import type { Address } from "viem";
import { show, StakesimError } from "../../../common/StakesimError";
import { isOurs, modulesIn } from "../marks";
import { Chain } from "./Chain";
import { checkChain } from "./checkChain";
import { checkKeys, isSection } from "./checkKeys";
import { describePlan } from "./describePlan";
import { Journal } from "./Journal";
import { PARENT } from "./parameters";
import { readParameters } from "./readParameters";
import { isSame } from "./readValue";
import { resolveSettings } from "./resolveSettings";
import type { Findings, Host, Options, Plan, Sections } from "./types";
import { unmarkArtifacts } from "./unmarkArtifacts";

export interface Checked {
  /** With every parameter of our modules spelt out under the module that reads it. */
  parameters: Sections;
  salt: string | undefined;
  journal: Journal;
  /** To show before anything is sent. */
  text: string;
}

/**
 * Checks a deployment that uses our modules, and sends nothing.
 * @param willResume Whether Ignition goes on from the journal under this id.
 */
export async function checkDeployment(
  host: Host,
  module: IgnitionModule,
  options: Options,
  willResume: (id: string, chainId: number) => Promise<boolean>,
): Promise<Checked> {
  const { paths, ignition } = host.project;
  const sections = toSections(options.parameters);
  const chain = new Chain(host.provider);
  const accounts = await chain.send<Address[]>("eth_accounts");
  const sender = accounts.find((account) => !options.defaultSender || isSame(account, options.defaultSender));
  if (sender === undefined)
    throw new StakesimError(`The network has no account ${options.defaultSender || "to deploy from"}`);
  const chainId = Number(await chain.send("eth_chainId"));

  const modules = modulesIn(module);
  const ours = modules.filter(isOurs);
  const futures = ours.flatMap((own) => [...own.futures]);
  const id = options.deploymentId || `chain-${chainId}`;
  const folder = join(paths.ignition, "deployments", id);
  if (host.refusesHardhat2Artifacts) unmarkArtifacts(folder);
  const journal = new Journal((await willResume(id, chainId)) ? folder : undefined, chainId, futures);
  const isHistory = journal.isOfEarlierBuild && journal.isComplete;

  const keys = checkKeys(sections, modules, join(paths.ignition, "modules"));
  const findings: Findings = isHistory
    ? { problems: [], warnings: [...keys.problems.map((problem) => `IGNORED: ${problem}`), ...keys.warnings] }
    : keys;
  // A module of the project's own may have the parent's name.
  const forOurs = modules.some((other) => other.id === PARENT && !isOurs(other))
    ? { ...sections, [PARENT]: {} }
    : sections;
  const context = { sections: forOurs, firstAccount: accounts[0] ?? sender, journal, isHistory };
  const settings = ours.flatMap((own) => resolveSettings(own, context, findings));

  // CreateX keeps a salt that starts with the sender's address for that sender.
  const salt =
    options.strategy === "create2"
      ? ((options.strategyConfig ?? ignition.strategyConfig?.create2)?.salt ?? sender.padEnd(66, "0"))
      : undefined;
  const plan: Plan = { chainId, sender, settings, salt, newFutures: futures.filter((future) => !journal.find(future)) };
  if (findings.problems.length === 0) findings.problems.push(...(await checkChain(chain, plan, journal)));
  if (findings.problems.length > 0)
    throw new StakesimError(["Nothing was sent, because:", ...new Set(findings.problems)].join("\n- "));

  const parameters = { ...sections };
  for (const { module: section, name, value } of settings)
    parameters[section] = { ...parameters[section], [name]: value };
  const warnings = [...findings.warnings, ...warningsOf(plan, journal)].map((warning) => `Note: ${warning}`);
  return { parameters, salt, journal, text: [...(await describePlan(chain, plan)), ...warnings, ""].join("\n") };
}

function toSections(input: unknown = {}): Sections {
  const parameters = typeof input === "string" ? readParameters(input) : input;
  if (isSection(parameters)) return parameters as Sections;
  throw new StakesimError(`The parameters must be an object with a key for each module, not ${show(parameters)}`);
}

function warningsOf({ salt, sender }: Plan, { entries }: Journal): string[] {
  const earlier = entries.filter(({ earlierArtifact }) => earlierArtifact).map(({ future }) => future.id);
  const warnings =
    earlier.length === 0 ? [] : [`These keep the code of the earlier build that deployed them: ${earlier.join(", ")}.`];
  if (salt !== undefined && !isSame(salt.slice(0, 42), sender))
    warnings.push(
      "The salt does not start with the deployer's address, so anyone can take these addresses on any chain, and hand out the gateway's roles there.",
    );
  return warnings;
}
