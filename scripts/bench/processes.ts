import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";

export interface Running {
  /** The next line of JSON that it prints. */
  next<Line>(): Promise<Line>;
  /** Now, or at its peak. On Linux only. */
  megabytes(field: "VmRSS" | "VmHWM"): number;
  stop(): void;
}

const FROM_DIST: Plugin = {
  name: "from-dist",
  setup(bundler) {
    bundler.onResolve({ filter: /^[./]+src\// }, ({ path, resolveDir }) => ({
      path: pathToFileURL(join("dist/esm", `${relative(".", resolve(resolveDir, path))}.js`)).href,
      external: true,
    }));
  },
};

/** Gives a script as one file that plain Node runs on the built package, so that ts-node is not measured with it. */
export async function plainScript(script: string): Promise<string> {
  const outfile = `cache/bench/${basename(script)}.mjs`;
  await build({
    entryPoints: [script],
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    plugins: [FROM_DIST],
  });
  return outfile;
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
