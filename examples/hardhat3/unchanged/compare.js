import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { after, it } from "node:test";

const ANVIL = createRequire(import.meta.url).resolve(
  `@foundry-rs/anvil-${process.platform}-${process.arch.replace("x64", "amd64")}/bin/anvil`,
);
const anvil = spawn(ANVIL, ["--port", "0", "--chain-id", "143"]);
const fork = await new Promise((ready) =>
  anvil.stdout.on(
    "data",
    (text) => /Listening on (\S+)/.test(text) && ready(`http://${/Listening on (\S+)/.exec(text)[1]}`),
  ),
);
after(() => anvil.kill());

/** Everything that a run prints, but for how long it took. */
function run(PLUGIN, FORK, ...flags) {
  const args = ["node_modules/.bin/hardhat", "--config", "unchanged/hardhat.config.ts", ...flags];
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined, PLUGIN, FORK };
  return new Promise((done) =>
    execFile(process.execPath, args, { env }, (_, stdout, stderr) =>
      done(`${stdout}${stderr}`.replace(/ \(\d+m?s\)/g, "")),
    ),
  );
}

for (const [name, FORK, flags, shows] of [
  ["with gas figures and traces", "", ["--gas-stats", "-vvvv"], /Trace from[^]*withdraw/],
  ["on a fork", fork, ["--gas-stats"], /withdraw 9/],
]) {
  it(`prints the same with the plugin as without, ${name}`, async () => {
    await run("", "", "build");
    const test = (PLUGIN) => run(PLUGIN, FORK, "test", "nodejs", "unchanged/plain.js", ...flags);
    const without = await test("");
    for (const part of [/1 passing/, /1 failing/, /plain.js:\d+/, shows]) assert.match(without, part);
    assert.equal(await test("1"), without);
  });
}
