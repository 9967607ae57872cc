import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";

export interface Running {
  /** The next line of JSON that it prints. */
  next<Line>(): Promise<Line>;
  /** Now, or at its peak. On Linux only. */
  megabytes(field: "VmRSS" | "VmHWM"): number;
  stop(): void;
}

/** The built command, in a process of its own. */
export function startCommand(args: string[], env: Record<string, string> = {}): Running {
  const child = spawn(process.execPath, ["dist/cjs/src/hosts/cli/main.js", ...args], {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    next: async <Line>() => JSON.parse(String((await lines.next()).value)) as Line,
    megabytes(field) {
      const status = process.platform === "linux" ? readFileSync(`/proc/${child.pid}/status`, "utf8") : "";
      return (Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) * 1024) / 1e6;
    },
    stop: () => void child.kill(),
  };
}
