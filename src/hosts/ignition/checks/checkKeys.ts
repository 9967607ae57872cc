import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { IgnitionModule } from "@nomicfoundation/ignition-core";
import { isRecord } from "../../../common/isRecord";
import { show } from "../../../common/StakesimError";
import { isOurs } from "../marks";
import { findSection, GLOBAL, OUR_NAMES, PARENT, parametersOf, sectionsOf, TAKES } from "./parameters";
import type { Findings, Sections } from "./types";

export function isSection(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !Array.isArray(value);
}

/**
 * Finds the keys that nothing would read. One file may serve several deployments, so a key is also good if a module
 * that is not part of this one takes it: one of ours, or one in the project's `folder` that has its name in quotes.
 */
export function checkKeys(sections: Sections, modules: IgnitionModule[], folder: string): Findings {
  const findings: Findings = { problems: [], warnings: [] };
  const ours = modules.filter(isOurs).map(({ id }) => id);
  const theirs = new Map(
    modules
      .filter((module) => !isOurs(module))
      .map((module) => [module.id, parametersOf(module).map(({ name }) => name)]),
  );
  const known = [...new Set([GLOBAL, ...theirs.keys(), ...TAKES.keys()])];
  const source = readModules(folder);
  const isQuoted = (name: string): boolean => ['"', "'", "`"].some((quote) => source.includes(quote + name + quote));

  for (const [section, values] of Object.entries(sections)) {
    const isRead = ours.some((module) => sectionsOf(module).includes(section));
    if (!isSection(values)) {
      if (values === undefined) continue;
      findings.problems.push(
        OUR_NAMES.includes(section)
          ? `"${section}" stands outside any module. Put it under "${GLOBAL}", or under a module's name.`
          : `${show(section)} must be a module's name, with an object of parameters.`,
      );
    } else if (section !== GLOBAL && !isRead && !theirs.has(section) && isQuoted(section)) {
      continue;
    } else if (!known.includes(section)) {
      findings.problems.push(`There is no module ${show(section)}. ${offer(section, known)}`);
    } else {
      const isShared = section === GLOBAL || theirs.has(section);
      const takes =
        section === GLOBAL
          ? [...OUR_NAMES, ...[...theirs.values()].flat()]
          : (theirs.get(section) ?? TAKES.get(section) ?? []);
      // As from a variable that is not set. The default would give the vault to the deployer.
      if (isRead && "admin" in values && values.admin === undefined)
        findings.problems.push(`${section}.admin is undefined. Give an address, or leave the key out.`);
      for (const name of Object.keys(values).filter((key) => values[key] !== undefined)) {
        if (!takes.includes(name)) {
          if (!isShared || OUR_NAMES.includes(name) || !isQuoted(name))
            findings.problems.push(unknownKey(section, name, takes));
        } else if (OUR_NAMES.includes(name) && !theirs.has(section)) {
          checkUse(sections, section, name, ours, findings);
        }
      }
    }
  }
  return findings;
}

/** A key that is meant for another module must not leave this one with its default. */
function checkUse(sections: Sections, section: string, name: string, ours: string[], findings: Findings): void {
  const takers = ours.filter((module) => module !== PARENT && TAKES.get(module)?.includes(name));
  if (takers.some((module) => sectionsOf(module).includes(section))) return;
  const missed = takers.find((module) => findSection(sections, module, name) === undefined);
  if (missed === undefined)
    findings.warnings.push(`${section}.${name} is for a module that is not part of this deployment.`);
  else
    findings.problems.push(
      `${section}.${name} does not reach ${missed}, which is what is being deployed. Set ${missed}.${name}.`,
    );
}

function unknownKey(section: string, name: string, takes: string[]): string {
  const takers = [...TAKES].filter(([, names]) => names.includes(name)).map(([module]) => module);
  const hint = takers.length > 0 ? `It goes under one of: ${takers.join(", ")}.` : offer(name, [...new Set(takes)]);
  return `${section} has no parameter ${show(name)}. ${hint}`;
}

function offer(name: string, names: string[]): string {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z]|module$/g, "");
  const meant = names.find((other) => plain(other) === plain(name));
  return meant === undefined ? `There are: ${names.join(", ") || "none"}.` : `Did you mean "${meant}"?`;
}

function readModules(folder: string): string {
  if (!existsSync(folder)) return "";
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.[cm]?[jt]s$/.test(name))
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .join("\n");
}
