import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Artifact, Future } from "@nomicfoundation/ignition-core";
import { isRecord } from "../../../common/isRecord";
import { StakesimError } from "../../../common/StakesimError";
import * as current from "../../../generated/artifacts";
import { argumentsOf, isParameter } from "./parameters";

interface Message {
  type: string;
  futureId?: string;
  chainId?: number;
  strategy?: string;
  constructorArgs?: unknown[];
  args?: unknown[];
  result?: { type: string; address?: string };
}

interface Entry {
  future: Future;
  start: Message;
  isDone: boolean;
  address?: string;
  /** What was deployed, where that is not today's code. */
  earlierArtifact?: Artifact;
}

/** What Ignition has recorded of the given futures. */
export class Journal {
  readonly entries: Entry[];
  readonly isComplete: boolean;

  constructor(folder: string | undefined, chainId: number, futures: Future[]) {
    const entries = new Map<Future, Entry>();
    const messages = folder === undefined ? [] : readMessages(join(folder, "journal.jsonl"));
    // Ignition itself refuses another chain's.
    for (const message of messages[0]?.chainId === chainId ? messages : []) {
      const future = futures.find(({ id }) => id === message.futureId);
      if (future === undefined) continue;
      const entry = entries.get(future);
      if (message.type === "WIPE_APPLY") entries.delete(future);
      else if (message.type.endsWith("_STATE_INITIALIZE"))
        entries.set(future, {
          future,
          start: message,
          isDone: false,
          earlierArtifact: earlierArtifact(folder ?? "", future),
        });
      else if (entry && message.type.endsWith("_STATE_COMPLETE"))
        Object.assign(entry, { isDone: message.result?.type === "SUCCESS", address: message.result?.address });
    }
    this.entries = [...entries.values()];
    this.isComplete = futures.every((future) => entries.get(future)?.isDone);
  }

  get isOfEarlierBuild(): boolean {
    return this.entries.some(({ earlierArtifact }) => earlierArtifact !== undefined);
  }

  find(future: Future): Entry | undefined {
    return this.entries.find((entry) => entry.future === future);
  }

  /** The value that a parameter had, and the first future that used it. */
  recorded(module: string, name: string): (Entry & { value: unknown }) | undefined {
    for (const entry of this.entries) {
      const index = argumentsOf(entry.future).findIndex(
        (argument) => isParameter(argument) && argument.moduleId === module && argument.name === name,
      );
      if (index >= 0) return { ...entry, value: (entry.start.constructorArgs ?? entry.start.args)?.[index] };
    }
    return undefined;
  }

  /** Ignition refuses a future whose code has changed. During `work`, each stands for what was really deployed. */
  async withDeployedCode<T>(work: () => Promise<T>): Promise<T> {
    const undo = this.entries.flatMap(({ future, earlierArtifact: artifact }) => {
      if (artifact === undefined) return [];
      const own = "artifact" in future ? { artifact: future.artifact } : undefined;
      Object.assign(future, { artifact });
      return () => (own ? Object.assign(future, own) : Reflect.deleteProperty(future, "artifact"));
    });
    try {
      return await work();
    } finally {
      for (const restore of undo) restore();
    }
  }
}

/** Today's build of the contract that a future of ours deploys. */
export function artifactOf(future: Future): Artifact | undefined {
  return "contractName" in future ? (current as Record<string, Artifact>)[future.contractName] : undefined;
}

function earlierArtifact(folder: string, future: Future): Artifact | undefined {
  const [today, path] = [artifactOf(future), join(folder, "artifacts", `${future.id}.json`)];
  if (today === undefined || !existsSync(path)) return undefined;
  const stored = JSON.parse(readFileSync(path, "utf8")) as Artifact;
  return withoutMetadata(stored.bytecode) === withoutMetadata(today.bytecode) ? undefined : stored;
}

// Its length in bytes is in the last two.
function withoutMetadata(code: string): string {
  return code.slice(0, -4 - 2 * parseInt(code.slice(-4), 16));
}

function readMessages(path: string): Message[] {
  const revive = (_: string, value: unknown): unknown =>
    isRecord(value) && value._kind === "bigint" ? BigInt(value.value as string) : value;
  return (existsSync(path) ? readFileSync(path, "utf8") : "").split("\n").flatMap((line, index) => {
    try {
      return line.trim() === "" ? [] : [JSON.parse(line, revive) as Message];
    } catch {
      throw new StakesimError(`Line ${index + 1} of ${path} is not valid JSON`);
    }
  });
}
