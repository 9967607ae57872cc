import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { dependencies, peerDependencies } from "../../package.json";

export const ROOT = resolve(__dirname, "../..");
export const HARDHAT = require.resolve("hardhat/internal/cli/bootstrap");

// So that a child does not take this run's network or arguments for its own.
const INHERITED = Object.entries(process.env).filter(([name]) => !/^(HARDHAT_|INIT_CWD|FORCE_COLOR)/.test(name));
// Where CI is set, Hardhat colours even what goes to a pipe.
const ENV = { ...Object.fromEntries(INHERITED), NO_COLOR: "1" };

export function runNode(args, { input = "", env = {}, cwd = ROOT } = {}) {
  return new Promise<{ code; stdout: string; stderr: string }>((done) => {
    const child = execFile(
      process.execPath,
      args,
      { cwd, env: { ...ENV, ...env }, maxBuffer: 1e8 },
      (error, stdout, stderr) => done({ code: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.end(input);
  });
}

export const runHardhat = (args, options?) => runNode([HARDHAT, ...args], options);

// These have hundreds of files, which each run of the command would have to find and load.
const BUNDLED = /^(viem|zod|jose|@noble|@scure)\b/;
const EXTERNAL = Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !BUNDLED.test(name));
let command;

/** Gives a command that runs today's source, which dist/ may not be, as one file. */
export function bundleCli() {
  if (command !== undefined) return command;
  // Under another name first, as another worker may be running it.
  const outfile = join(ROOT, `cache/cli.${process.pid}.js`);
  buildSync({
    entryPoints: [join(ROOT, "src/hosts/cli/main.ts")],
    bundle: true,
    platform: "node",
    external: EXTERNAL,
    outfile,
  });
  renameSync(outfile, (command = join(ROOT, "cache/cli.js")));
  return command;
}

/** A process that runs until it is stopped. */
export function startProcess(args, env) {
  const child = spawn(process.execPath, args, { cwd: ROOT, env: { ...ENV, ...env } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const exit = once(child, "exit");
  const stop = async (signal: NodeJS.Signals = "SIGTERM") => (child.kill(signal), (await exit)[0]);
  return { stop, log: () => output };
}

export async function serve(command, args, ready) {
  const child = spawn(command, args, { cwd: ROOT, env: ENV, stdio: ["ignore", "pipe", "inherit"] });
  let output = "";
  const port = await new Promise((found, failed) => {
    child.on("error", failed).on("exit", () => failed(new Error(`The node ended: ${output}`)));
    child.stdout.on("data", (chunk) => {
      output += chunk;
      const match = ready.exec(output);
      if (match) found(match[1]);
    });
  });
  const exit = once(child, "exit");
  const stop = async (signal: NodeJS.Signals = "SIGTERM") => {
    child.kill(signal);
    return (await exit)[0];
  };
  return { url: `http://127.0.0.1:${port}`, stop, log: () => output };
}

export function startHardhatNode(options = ["--config", join(__dirname, "node.config.ts")]) {
  return serve(
    process.execPath,
    [HARDHAT, ...options, "node", "--hostname", "127.0.0.1", "--port", "0"],
    /127\.0\.0\.1:(\d+)\//,
  );
}

export async function postJson(url, body) {
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  return (await fetch(url, init)).json();
}

export async function eventually(condition, what = "the condition") {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await new Promise((done) => setTimeout(done, 25))) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`Timed out waiting for ${what}`);
}

export function startAnvil(...flags) {
  const binary = require.resolve(
    `@foundry-rs/anvil-${process.platform}-${process.arch.replace("x64", "amd64")}/bin/anvil`,
  );
  return serve(binary, ["--port", "0", ...flags], /Listening on 127\.0\.0\.1:(\d+)\s/);
}

/** A folder that is removed after the suite. Call the result for a path in it. */
export function scratch() {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "stakesim-"))));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return (name = "") => join(folder, name);
}
