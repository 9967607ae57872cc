import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const ROOT = resolve(__dirname, "../..");
export const HARDHAT = require.resolve("hardhat/internal/cli/bootstrap");

// So that a child does not take this run's network or arguments for its own.
const ENV = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(HARDHAT_|INIT_CWD)/.test(name)));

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

async function serve(command, args, ready) {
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
  const stop = async () => {
    child.kill();
    await once(child, "exit");
  };
  return { url: `http://127.0.0.1:${port}`, stop, log: () => output };
}

export function startHardhatNode(...args) {
  return serve(
    process.execPath,
    [HARDHAT, ...args, "node", "--hostname", "127.0.0.1", "--port", "0"],
    /127\.0\.0\.1:(\d+)\//,
  );
}

export function startAnvil() {
  const binary = require.resolve(
    `@foundry-rs/anvil-${process.platform}-${process.arch.replace("x64", "amd64")}/bin/anvil`,
  );
  return serve(binary, ["--port", "0"], /Listening on 127\.0\.0\.1:(\d+)\s/);
}

/** A folder that is removed after the suite. Call the result for a path in it. */
export function scratch() {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "stakesim-"))));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return (name = "") => join(folder, name);
}
