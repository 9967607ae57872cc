import { execFileSync, spawn, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import type { NodeInfo } from "../../src/services/node/startNode";

// Installs the package as users do, outside the checkout, and runs each example. Name some to run only those.
// "git" installs from the last commit instead, which builds everything again.

const work = mkdtempSync(join(tmpdir(), "stakesim-examples-"));
const INSTALL = ["install", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
// Without the checkout's own programs, which npm puts on the path.
const PATH = (process.env.PATH ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"));

function run(cwd: string, command: string, args: string[], path = PATH): void {
  execFileSync(command, args, {
    cwd,
    stdio: ["ignore", "inherit", "inherit"],
    env: { ...process.env, PATH: path.join(delimiter) },
  });
}

/** Hardhat 3 exits with 0 when its tests are cancelled, so a run must also show that some passed. */
function runTests(cwd: string, script: string, path: string[]): void {
  const env = { ...process.env, PATH: path.join(delimiter) };
  const { status, stdout, stderr } = spawnSync("npm", ["run", script], { cwd, env, encoding: "utf8" });
  const totals = /[1-9]\d* (passing|tests passed)|pass [1-9]\d*/.exec(stdout);
  if (status !== 0 || totals === null || /\d (failing|cancelled)\b/.test(stdout)) throw new Error(stdout + stderr);
  console.log(`npm run ${script}: ${totals[0]}`);
}

function emptyProject(name: string): string {
  const folder = join(work, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  return folder;
}

interface Example {
  scripts?: string[];
  path?: string[];
  /** What to copy in from the checkout, by its place in the example. */
  files?: Record<string, string>;
}

function example(name: string, { scripts = ["test"], path = PATH, files = {} }: Example = {}): void {
  const folder = join(work, name);
  cpSync(join("examples", name), folder, { recursive: true });
  for (const [to, from] of Object.entries(files)) cpSync(from, join(folder, to), { recursive: true });
  run(folder, "npm", [...INSTALL, tarball], path);
  for (const script of scripts) runTests(folder, script, path);
}

function checkCommand(folder: string): void {
  run(folder, "npx", [
    "--no",
    "--",
    "stakesim",
    "deposits",
    "check",
    resolve("scripts/demo/deposit_data.json"),
    "--network",
    "hoodi",
  ]);
}

/** `stakesim node` takes its EVM from whichever Hardhat the project has. */
async function checkNode(name: string, path = PATH): Promise<void> {
  const args = ["node_modules/.bin/stakesim", "node", "--json", "--port", "0", "--beacon-port", "0"];
  const env = { ...process.env, PATH: path.join(delimiter) };
  const child = spawn("node", args, { cwd: join(work, name), env, stdio: ["ignore", "pipe", "inherit"] });
  try {
    const line = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
    const { beaconUrl } = JSON.parse(String(line.value)) as NodeInfo;
    const answer = await fetch(`${beaconUrl}/eth/v1/beacon/states/head/validators/2`);
    if (!answer.ok) throw new Error(await answer.text());
  } finally {
    child.kill();
  }
}

const CHECKS: Record<string, () => void | Promise<void>> = {
  async hardhat2() {
    example("hardhat2", { scripts: ["test", "coverage"] });
    // It has none of Solana's packages, which only the flag may need.
    await checkNode("hardhat2");
    const args = ["node_modules/.bin/stakesim", "node", "--port", "0", "--chains", "monad", "--solana"];
    const { stderr } = spawnSync("node", args, { cwd: join(work, "hardhat2"), encoding: "utf8", timeout: 60_000 });
    if (!stderr.includes("npm install litesvm@")) throw new Error(`The node did not say what to install: ${stderr}`);
  },
  async hardhat3() {
    // It must also be installed under Node 22, or npm skips its native binary.
    const folder = emptyProject("node22");
    run(folder, "npm", [
      ...INSTALL,
      "--ignore-scripts",
      `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-darwin" : process.platform}-${process.arch}@22`,
    ]);
    const [binary = ""] = readdirSync(join(folder, "node_modules")).filter((name) => name.startsWith("node-"));
    const path = [join(folder, "node_modules", binary, "bin"), ...PATH];
    example("hardhat3", {
      path,
      scripts: ["test", "compare"],
      files: { "unchanged/contracts": "examples/unchanged/contracts" },
    });
    await checkNode("hardhat3", path);
  },
  anvil: () => example("anvil", { files: { scenarios: "test/vectors" } }),
  clients() {
    example("clients");
    checkCommand(join(work, "clients"));
  },
  git() {
    const folder = emptyProject("git");
    run(folder, "npm", [...INSTALL, `git+${pathToFileURL(resolve(".")).href}`]);
    checkCommand(folder);
    run(folder, "node", ["-e", 'require("stakesim"); require("node:assert").throws(() => require("hardhat"))']);
  },
};

if (!process.env.STAKESIM_TARBALL) run(".", "npm", ["pack", "--loglevel=error", "--pack-destination", work]);
const tarball = process.env.STAKESIM_TARBALL ?? join(work, readdirSync(work)[0] ?? "");

async function main(): Promise<void> {
  run(".", "npx", ["--no", "publint", "run", tarball, "--strict"]);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : readdirSync("examples")) {
    const started = Date.now();
    const check = CHECKS[name];
    if (check) await check();
    else example(name);
    console.log(`${name}: passed in ${Math.round((Date.now() - started) / 1000)} s`);
  }
}

void main().finally(() => rmSync(work, { recursive: true, force: true }));
