import type { Artifact, Artifacts } from "hardhat/types";

interface AbiItem {
  type: string;
  name?: string;
  inputs?: { type: string; name: string }[];
}

/** The contracts whose errors a contract passes up unchanged, and that its callers must therefore decode. */
const CALLEES: Record<string, string[]> = { TriggerableWithdrawalsGateway: ["WithdrawalVault", "StandaloneRouter"] };

const COMMON_TYPES = "TypedContractEvent, TypedDeferredTopicFilter, TypedEventLog, TypedListener, TypedLogDescription";

function itemsOf(artifacts: Artifacts, contract: string, type: string): AbiItem[] {
  return (artifacts.readArtifactSync(contract).abi as AbiItem[]).filter((item) => item.type === type);
}

function passedUpErrors(artifacts: Artifacts, contract: string): AbiItem[] {
  const signature = ({ name, inputs = [] }: AbiItem): string => `${name}(${inputs.map(({ type }) => type).join()})`;
  const theirs = (CALLEES[contract] ?? []).flatMap((callee) => itemsOf(artifacts, callee, "error"));
  const errors = new Map(theirs.map((error) => [signature(error), error]));
  for (const own of itemsOf(artifacts, contract, "error")) errors.delete(signature(own));
  return [...errors.values()];
}

/** As the package exports it: the ABI has the errors of the contract's callees too. */
export function exportedArtifact(artifacts: Artifacts, contract: string): Artifact {
  const artifact = artifacts.readArtifactSync(contract);
  return { ...artifact, abi: [...(artifact.abi as AbiItem[]), ...passedUpErrors(artifacts, contract)] };
}

/** Only the interfaces of contracts/ and those named: the rest of typechain-types is for tests. */
export async function typechainLines(artifacts: Artifacts, deployable: string[]): Promise<string[]> {
  const wanted = new RegExp(`^(I[A-Z].*|${deployable.join("|")})$`);
  const lines = [`export type { ${COMMON_TYPES} } from "../../typechain-types/common";`];
  const events = new Map<string, { file: string; shapes: Set<string> }>();

  for (const qualified of await artifacts.getAllFullyQualifiedNames()) {
    const [, folder, name = ""] = /^(contracts\/.*)\/\w+\.sol:(\w+)$/.exec(qualified) ?? [];
    if (!wanted.test(name)) continue;
    const file = `"../../typechain-types/${folder}/${name}"`;
    lines.push(
      `export type { ${name} } from ${file};`,
      `import type * as ${name}Types from ${file};`,
      `export type { ${name}Types };`,
      ...factoryLines(`${name}__factory`, folder ?? "", passedUpErrors(artifacts, name)),
    );
    for (const { name: event = "", inputs = [] } of itemsOf(artifacts, qualified, "event")) {
      const entry = events.get(event) ?? { file, shapes: new Set() };
      entry.shapes.add(inputs.map((input) => `${input.type} ${input.name}`).join());
      events.set(event, entry);
    }
  }
  // An event whose name means different things in two contracts is only under each contract's types.
  for (const [event, { file, shapes }] of events)
    if (shapes.size === 1) lines.push(`export type { ${event}Event } from ${file};`);
  return lines;
}

function factoryLines(factory: string, folder: string, moreErrors: AbiItem[]): string[] {
  const file = `"../../typechain-types/factories/${folder}/${factory}"`;
  if (moreErrors.length === 0) return [`export { ${factory} } from ${file};`];
  // Every method of TypeChain's factory reads this one array.
  return [
    `import { ${factory} as Plain${factory} } from ${file};`,
    `export class ${factory} extends Plain${factory} {`,
    `  static { (Plain${factory}.abi as unknown as object[]).push(...${JSON.stringify(moreErrors)}); }`,
    "}",
  ];
}
