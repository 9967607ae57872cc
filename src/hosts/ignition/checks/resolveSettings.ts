import type { IgnitionModule } from "@nomicfoundation/ignition-core";
import { isRecord } from "../../../common/isRecord";
import { messageOf } from "../../../common/StakesimError";
import type { Journal } from "./Journal";
import { findSection, PARENT, parametersOf, TAKES } from "./parameters";
import { isSame, readValue } from "./readValue";
import type { Findings, Sections, Setting } from "./types";

interface Context {
  sections: Sections;
  firstAccount: string;
  journal: Journal;
  /** An earlier release made the whole deployment, so what that release ignored can only be warned of. */
  isHistory: boolean;
}

/** Gives the value of every parameter of a module of ours, held against the rules and the journal. */
export function resolveSettings(module: IgnitionModule, context: Context, findings: Findings): Setting[] {
  const { sections, firstAccount, journal, isHistory } = context;
  const parameters = parametersOf(module);
  const settings = new Map<string, Setting>();
  const max = (): unknown => settings.get("maxExitRequestsLimit")?.value;

  for (const name of module.id === PARENT ? [] : (TAKES.get(module.id) ?? [])) {
    const section = findSection(sections, module.id, name);
    const place = `${section ?? module.id}.${name}`;
    const recorded = journal.recorded(module.id, name);
    let value =
      section === undefined
        ? parameters.find((parameter) => parameter.name === name)?.defaultValue
        : sections[section]?.[name];
    if (section === undefined && isRecord(value)) value = firstAccount;
    // Without a limit there is nothing to refill, and the gateway refuses a refill above the maximum.
    if (section === undefined && name === "exitsPerFrame" && isSame(max(), 0)) value = 0;

    try {
      if (value === undefined) throw new Error(`${place} must be set`);
      if (!isSame(value, recorded?.value)) value = readValue(name, value, place);
      if (recorded && !isSame(value, recorded.value)) {
        const { future, isDone } = recorded;
        const wanted = `${place} is ${String(value)}${section === undefined ? " by default" : ""}`;
        const remedy = isDone
          ? "Running again cannot change that"
          : "If it was never sent, clear it with `hardhat ignition wipe`";
        throw new Error(
          `${wanted}, but ${future.id} was ${isDone ? "done" : "begun"} with ${String(recorded.value)}. ${remedy}`,
        );
      }
    } catch (error) {
      const wasIgnored = isHistory && section === PARENT;
      if (wasIgnored) findings.warnings.push(`${messageOf(error)}. The release that deployed it IGNORED this setting.`);
      else findings.problems.push(`${messageOf(error)}.`);
      if (!wasIgnored) continue;
    }
    // In the journal's own form, as Ignition tells 5 from 5n.
    settings.set(name, {
      module: module.id,
      name,
      section,
      value: recorded?.value ?? value,
      isRecorded: recorded !== undefined,
    });
  }

  const rate = settings.get("exitsPerFrame")?.value;
  if (Number(rate) > Number(max()))
    findings.problems.push(
      `${module.id}: exitsPerFrame, ${Number(rate)}, cannot be above maxExitRequestsLimit, ${Number(max())}.`,
    );
  return [...settings.values()];
}
