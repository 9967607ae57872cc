import type { Artifact, Artifacts } from "hardhat/types";

interface AbiItem {
  type: string;
  name?: string;
  inputs?: { type: string; name: string }[];
}

/** The contracts whose errors a contract passes up unchanged, and that its callers must therefore decode. */
const CALLEES: Record<string, string[]> = { TriggerableWithdrawalsGateway: ["WithdrawalVault", "StandaloneRouter"] };

const COMMON_TYPES = {
  TypedContractEvent: "This is an event of a contract, as `getEvent` returns it.",
  TypedDeferredTopicFilter: "This is a filter for one event, as `filters` makes it.",
  TypedEventLog: "This is a log with typed arguments, as `queryFilter` returns it.",
  TypedListener: "This is a listener for one event, as `on` takes it.",
  TypedLogDescription: "This is a parsed log with typed arguments.",
};

/** An export's name after its doc comment, which editors and the reference show. */
const noted = (name: string, comment: string): string => `{\n/** ${comment} */\n${name} }`;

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
  const lines = Object.entries(COMMON_TYPES).map(
    ([name, comment]) => `export type ${noted(name, comment)} from "../../typechain-types/common";`,
  );
  const events = new Map<string, { file: string; contract: string; shapes: Set<string> }>();

  for (const qualified of await artifacts.getAllFullyQualifiedNames()) {
    const [, folder, name = ""] = /^(contracts\/.*)\/\w+\.sol:(\w+)$/.exec(qualified) ?? [];
    if (!wanted.test(name)) continue;
    const file = `"../../typechain-types/${folder}/${name}"`;
    lines.push(
      `export type ${noted(name, `This is an instance of \`${name}\`, with typed functions and events.`)} from ${file};`,
      `import type * as ${name}Types from ${file};`,
      `export type ${noted(`${name}Types`, `This namespace has the types of \`${name}\`'s structs and events.`)};`,
      ...factoryLines(name, deployable.includes(name), folder ?? "", passedUpErrors(artifacts, name)),
    );
    for (const { name: event = "", inputs = [] } of itemsOf(artifacts, qualified, "event")) {
      const entry = events.get(event) ?? { file, contract: name, shapes: new Set() };
      entry.shapes.add(inputs.map((input) => `${input.type} ${input.name}`).join());
      events.set(event, entry);
    }
  }
  // An event whose name means different things in two contracts is only under each contract's types.
  for (const [event, { file, contract, shapes }] of events)
    if (shapes.size === 1) {
      const comment = `These are the types of \`${contract}\`'s event \`${event}\`.`;
      lines.push(`export type ${noted(`${event}Event`, comment)} from ${file};`);
    }
  return lines;
}

function factoryLines(contract: string, isDeployable: boolean, folder: string, moreErrors: AbiItem[]): string[] {
  const factory = `${contract}__factory`;
  const deploys = isDeployable ? `, and \`new ${factory}(signer).deploy(…)\` deploys one` : "";
  const comment = `Its \`connect(address, runner)\` gives an instance of \`${contract}\`${deploys}.`;
  const file = `"../../typechain-types/factories/${folder}/${factory}"`;
  if (moreErrors.length === 0) return [`export ${noted(factory, comment)} from ${file};`];
  // Every method of TypeChain's factory reads this one array.
  return [
    `import { ${factory} as Plain${factory} } from ${file};`,
    `/** ${comment} */`,
    `export class ${factory} extends Plain${factory} {`,
    `  static { (Plain${factory}.abi as unknown as object[]).push(...${JSON.stringify(moreErrors)}); }`,
    "}",
  ];
}
