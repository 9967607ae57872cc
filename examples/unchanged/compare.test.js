const assert = require("node:assert/strict");
const { execFile, spawn } = require("node:child_process");
const { after, before, it } = require("node:test");

const ANVIL = require.resolve(
  `@foundry-rs/anvil-${process.platform}-${process.arch.replace("x64", "amd64")}/bin/anvil`,
);
const HARDHAT = require.resolve("hardhat/internal/cli/bootstrap");

/** Everything that a run prints, but for how long it took. */
function run(env, ...args) {
  return new Promise((done) =>
    execFile(process.execPath, [HARDHAT, ...args], { env: { ...process.env, ...env } }, (error, stdout, stderr) =>
      done(`${stdout}${stderr}exit ${error?.code ?? 0}`.replace(/ \(\d+m?s\)/g, "")),
    ),
  );
}

const forks = {};
const anvils = [];

before(async () => {
  await run({}, "compile");
  for (const chainId of ["143", "1329"]) {
    const anvil = spawn(ANVIL, ["--port", "0", "--chain-id", chainId]);
    anvils.push(anvil);
    forks[chainId] = await new Promise((ready) =>
      anvil.stdout.on(
        "data",
        (text) => /Listening on (\S+)/.test(text) && ready(`http://${/Listening on (\S+)/.exec(text)[1]}`),
      ),
    );
  }
  // Hardhat prints its advice on forks only the first time.
  await run({ LIBRARY: "ethers", FORK: forks[143] }, "test", "test/ethers.js");
});
after(() => anvils.forEach((anvil) => anvil.kill()));

for (const [LIBRARY, chainId] of [["ethers"], ["viem"], ["ethers", "143"], ["viem", "1329"]]) {
  const name = `${LIBRARY}${chainId ? `, on a fork of chain ${chainId}` : ""}`;
  const test = (PLUGIN, file) => run({ LIBRARY, PLUGIN, FORK: forks[chainId] ?? "" }, "test", `test/${file}.js`);

  it(`prints the same with the plugin as without: ${name}`, async () => {
    const [without, withPlugin] = await Promise.all([test("", LIBRARY), test("1", LIBRARY)]);
    // So that two runs that broke in the same way do not pass.
    for (const part of [
      /3 passing/,
      /[12] failing/,
      new RegExp(`test/${LIBRARY}.js:\\d+`),
      /·\s+withdraw\s+·|\|\s+withdraw\s+·/,
    ])
      assert.match(without, part);
    assert.equal(withPlugin, without);
  });

  it(`runs the controls: ${name}`, async () => {
    assert.match(await test("1", "staking"), /1 passing[^]*Methods[^]*exit 0$/);
  });
}

it("passes the same tests under a profile", async () => {
  assert.match(
    await run({ LIBRARY: "viem", PLUGIN: "1", PROFILE: "sei" }, "test", "test/viem.js"),
    /3 passing\s+1 failing/,
  );
});
