import { decodeText, readSecret } from "../common/readText";
import { messageOf, StakesimError } from "../common/StakesimError";

/** Reads variables, and gathers every fault. No fault quotes a value, which may be a secret. */
export class Env {
  private readonly faults: string[] = [];

  constructor(private readonly variables: Record<string, string | undefined>) {}

  fault(message: string): undefined {
    return void this.faults.push(message);
  }

  has(name: string): boolean {
    return Boolean(this.variables[name]?.trim());
  }

  optional<T>(name: string, expected: string, parse: (text: string) => T | undefined): T | undefined {
    if (!this.has(name)) return undefined;
    try {
      const value = parse(this.variables[name]?.trim() ?? "");
      if (value !== undefined) return value;
    } catch {
      // Reported below, without the parser's own words.
    }
    return this.fault(`${name} must be ${expected}`);
  }

  /** What it gives is sound only once `finish` has passed. */
  required<T>(name: string, expected: string, parse: (text: string) => T | undefined): T {
    if (!this.has(name)) this.fault(`${name} is required: ${expected}`);
    return this.optional(name, expected, parse) as T;
  }

  text(name: string): string | undefined {
    return this.optional(name, "text", (text) => text);
  }

  flag(name: string): boolean | undefined {
    return this.optional(name, "true or false", (text) =>
      /^(true|false)$/i.test(text) ? /true/i.test(text) : undefined,
    );
  }

  number(name: string, min: number, max = 2 ** 31 - 1): number | undefined {
    return this.optional(name, `a whole number from ${min} to ${max}`, (text) =>
      /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined,
    );
  }

  /** From the variable, or from the file that NAME_FILE names. It is not trimmed. */
  secret(name: string): string | undefined {
    return this.variables[name] || this.file(`${name}_FILE`);
  }

  file(name: string): string | undefined {
    const path = this.text(name);
    try {
      return path === undefined ? undefined : decodeText(readSecret(path, name));
    } catch (error) {
      return this.fault(messageOf(error));
    }
  }

  finish(): void {
    if (this.faults.length > 0) throw new StakesimError(this.faults.join("\n"));
  }
}
