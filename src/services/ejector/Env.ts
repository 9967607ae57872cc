import { readSecret } from "../../common/readText";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { type Name, NAMES, type Variables } from "./variables";

/** Reads variables, and gathers every fault. No fault quotes a value, which may be a secret. */
export class Env {
  private readonly faults: string[] = [];
  private readonly used = new Set<Name>();

  constructor(private readonly variables: Variables) {}

  fault(message: string): undefined {
    return void this.faults.push(message);
  }

  has(name: Name): boolean {
    return Boolean(this.variables[name]?.trim());
  }

  optional<T>(name: Name, expected: string, parse: (text: string) => T | undefined): T | undefined {
    if (!this.has(name)) return undefined;
    this.used.add(name);
    try {
      const value = parse(this.variables[name]?.trim() ?? "");
      if (value !== undefined) return value;
    } catch {
      // Reported below, without the parser's own words.
    }
    return this.fault(`${name} must be ${expected}`);
  }

  /** What it gives is sound only once `finish` has passed. */
  required<T>(name: Name, expected: string, parse: (text: string) => T | undefined): T {
    if (!this.has(name)) this.fault(`${name} is required: ${expected}`);
    return this.optional(name, expected, parse) as T;
  }

  text(name: Name): string | undefined {
    return this.optional(name, "text", (text) => text);
  }

  flag(name: Name): boolean | undefined {
    return this.optional(name, "true or false", (text) =>
      /^(true|false)$/i.test(text) ? /true/i.test(text) : undefined,
    );
  }

  number(name: Name, min: number, max = 2 ** 31 - 1): number | undefined {
    return this.optional(name, `a whole number from ${min} to ${max}`, (text) =>
      /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined,
    );
  }

  /** From the variable, or from the file that NAME_FILE names. It is not trimmed. */
  secret(name: "MESSAGES_PASSWORD" | "WEBHOOK_TOKEN"): string | Buffer | undefined {
    this.used.add(name);
    return this.variables[name] || this.file(`${name}_FILE`);
  }

  file(name: Name): Buffer | undefined {
    const path = this.text(name);
    try {
      return path === undefined ? undefined : readSecret(path, name);
    } catch (error) {
      return this.fault(messageOf(error));
    }
  }

  /** Gives the variables that are set and were not read. */
  finish(): Name[] {
    if (this.faults.length > 0) throw new StakesimError(this.faults.join("\n"));
    return NAMES.filter((name) => this.has(name) && !this.used.has(name));
  }
}
