const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { it } = require("node:test");

function hardhatTest(config, files, variables = {}) {
  const args = ["node_modules/.bin/hardhat", "--config", config, "test", ...files];
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined, FORCE_COLOR: "0", ...variables };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

function assertPasses(count, { status, output }) {
  assert.ok(status === 0 && output.includes(` ${count} passing`), output);
}

it("the pool with the bug fails as the tutorial shows", () => {
  const { status, output } = hardhatTest("check.config.js", ["test/pool.js"]);
  assert.equal(status, 1, output);
  assert.ok(output.includes(readFileSync("check/failure.txt", "utf8").trim()), output);
});

for (const [name, NO_PROFILE] of [
  ["with the profile", ""],
  ["without a profile", "1"],
]) {
  it(`the fixed pool and the other samples pass ${name}, whatever ran before`, () => {
    const samples = ["staking", "pool", "delay", "reasons", "controls"].map((sample) => `test/${sample}.js`);
    assertPasses(6, hardhatTest("check.config.js", ["check/untidy.js", ...samples], { SOURCES: "fixed", NO_PROFILE }));
  });
}

for (const project of ["viem", "chains"]) {
  it(`the project in ${project}/ passes`, () => assertPasses(1, hardhatTest(`${project}/hardhat.config.js`, [])));
}
