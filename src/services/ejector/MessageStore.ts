import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Validator } from "../../chains/ethereum/beacon/types";
import { mapConcurrently } from "../../common/mapConcurrently";
import { readBytes } from "../../common/readText";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { ExitOpener } from "../../chains/ethereum/client/exits/ExitOpener";
import type { SignedExit } from "../../chains/ethereum/client/exits/messages";
import type { ExitNetwork } from "../../chains/ethereum/client/exits/networks";
import type { Password } from "../../chains/ethereum/client/exits/passwords";
import { DECRYPTIONS_AT_ONCE, MAX_FILE_MEGABYTES } from "../../chains/ethereum/client/exits/readMessageFiles";
import { verifyExits } from "../../chains/ethereum/client/exits/verifyExits";
import type { Logger } from "./logger";

const MESSAGE_FILE = /\.(jsonl?|ndjson|csv)$/i;

interface Message {
  file: string;
  exit: SignedExit;
  /** Unknown until the node has its validator. */
  isValid?: boolean;
  /** The key that it was judged by. A faulty node may have given the wrong one. */
  pubkey?: string;
}

interface File {
  stamp: string;
  /** None if it could not be read. */
  messages: Message[];
}

export interface Tally {
  valid: number;
  invalid: number;
}

/** The folder's messages. A file is decrypted and verified again only when it has changed. */
export class MessageStore {
  private files = new Map<string, File>();
  private readonly passedOver = new Set<string>();
  private readonly opener: ExitOpener;
  /** For each validator, its valid message with the earliest epoch. */
  byValidator = new Map<bigint, SignedExit>();

  constructor(
    private readonly folder: string,
    password: Password | undefined,
    private readonly log: Logger,
  ) {
    this.opener = new ExitOpener({ password });
  }

  get messages(): Message[] {
    return [...this.files.values()].flatMap(({ messages }) => messages);
  }

  /** Gives how many files it had to open. */
  async reload(): Promise<number> {
    let all: string[];
    try {
      all = readdirSync(this.folder).filter((name) => !name.startsWith("."));
    } catch (error) {
      throw new StakesimError(`MESSAGES_LOCATION cannot be read: ${messageOf(error)}`);
    }
    const names = all.filter((name) => MESSAGE_FILE.test(name));
    const others = all.filter((name) => !MESSAGE_FILE.test(name) && !this.passedOver.has(name));
    if (others.length > 0)
      this.log.warn({ names: others.slice(0, 10), count: others.length }, "Only .json, .jsonl and .csv files are read");
    for (const name of others) this.passedOver.add(name);
    const before = this.files;
    this.files = new Map(
      await mapConcurrently(names, DECRYPTIONS_AT_ONCE, async (name) => [name, await this.load(name)] as const),
    );
    return names.filter((name) => this.files.get(name) !== before.get(name)).length;
  }

  /** Gives how many signatures it had to verify. */
  async verify(validators: ReadonlyMap<bigint, Validator>, network: ExitNetwork): Promise<number> {
    const { messages } = this;
    const fresh = messages.filter(
      ({ exit, pubkey }) => (validators.get(exit.validatorIndex)?.pubkey ?? pubkey) !== pubkey,
    );
    const verdicts = await verifyExits(
      fresh.map(({ exit }) => ({ exit, pubkey: validators.get(exit.validatorIndex)?.pubkey })),
      network,
    );
    fresh.forEach((message, index) => {
      message.pubkey = validators.get(message.exit.validatorIndex)?.pubkey;
      message.isValid = verdicts[index]?.verdict === "valid";
      const details = {
        file: message.file,
        validatorIndex: String(message.exit.validatorIndex),
        reason: verdicts[index]?.reason,
      };
      if (!message.isValid) this.log.error(details, "An exit message is invalid");
    });
    const latestFirst = messages.filter(({ isValid }) => isValid).sort((a, b) => Number(b.exit.epoch - a.exit.epoch));
    this.byValidator = new Map(latestFirst.map(({ exit }) => [exit.validatorIndex, exit]));
    return fresh.length;
  }

  /** A message for a validator that the node lacks counts as invalid, as does a file that cannot be read. */
  tally(): Tally {
    const { messages } = this;
    const valid = messages.filter(({ isValid }) => isValid).length;
    return {
      valid,
      invalid: messages.length - valid + [...this.files.values()].filter((file) => file.messages.length === 0).length,
    };
  }

  private async load(file: string): Promise<File> {
    const path = join(this.folder, file);
    let stamp = "missing";
    try {
      const stats = statSync(path, { bigint: true });
      stamp = [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join();
      const known = this.files.get(file);
      if (known?.stamp === stamp) return known;
      if (!stats.isFile()) throw new StakesimError("it is not a file");
      // So that /health is answered during a long load.
      await setImmediate();
      const exits = await this.opener.open(readBytes(path, MAX_FILE_MEGABYTES));
      return { stamp, messages: exits.map((exit) => ({ file, exit })) };
    } catch (error) {
      this.log.error({ file, reason: messageOf(error) }, "A file cannot be read, and is skipped");
      // A failure of the disk may pass though the file stays the same.
      return { stamp: error instanceof Error && error.cause ? "" : stamp, messages: [] };
    }
  }
}
