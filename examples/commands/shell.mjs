import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";

/** Runs the samples as a reader would, in a project folder of its own that `close` removes. */
export class Shell {
  folder = mkdtempSync(join(tmpdir(), "stakesim-commands-"));
  #running = [];

  constructor() {
    writeFileSync(join(this.folder, "package.json"), "{}");
    for (const name of readdirSync(".").filter((name) => /^node_modules$|\.(sh|mjs)$/.test(name)))
      symlinkSync(resolve(name), join(this.folder, name));
  }

  read(name) {
    return readFileSync(join(this.folder, name), "utf8");
  }

  /** Gives all that the commands print, and throws if one fails. */
  run(commands, env = {}) {
    const options = { cwd: this.folder, env: { ...process.env, ...env }, encoding: "utf8" };
    try {
      return execFileSync("sh", ["-euc", `exec 2>&1; . ./connect.sh\n${commands}`], options);
    } catch (error) {
      throw new Error(error.stdout, { cause: error });
    }
  }

  /** Runs a file's regions in one shell, with "yes" for any question, and gives what each printed. */
  paste(file, env) {
    const commands = this.read(file)
      .replace(/^# #region (.*)$/gm, 'echo "@@$1"; {')
      .replace(/^# #endregion$/gm, "} <<ANSWER\nyes\nANSWER");
    const parts = this.run(commands, env).split("@@").slice(1);
    return Object.fromEntries(parts.map((part) => /^(.*)\n([^]*)$/.exec(part).slice(1)));
  }

  /** Starts a file that keeps running, as in a second terminal, and waits until `isReady(printed)`. */
  async start(file, isReady, env = {}) {
    // In a group of its own, as the shell and npx stand between us and the program.
    const child = spawn("sh", [file], { cwd: this.folder, env: { ...process.env, ...env }, detached: true });
    this.#running.push({ child, closed: once(child, "close") });
    let printed = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (printed += chunk));
    for (const deadline = Date.now() + 120_000; !isReady(printed); await setTimeout(100))
      if (child.exitCode !== null || Date.now() > deadline) throw new Error(`${file} did not start: ${printed}`);
  }

  async close() {
    for (const { child, closed } of this.#running.reverse()) {
      if (child.exitCode === null) process.kill(-child.pid);
      await closed;
    }
    rmSync(this.folder, { recursive: true });
  }
}
