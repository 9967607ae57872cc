import { existsSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { addressAt } from "../../../../helpers/chain";
import { depositsOnAnvil } from "../../../../helpers/depositsOnAnvil";

describe("stakesim deposits build @process", () => {
  const state = depositsOnAnvil();
  const { cli, deposited, path } = state;
  let anvil, batch, deposits, signer;
  before(() => ({ anvil, batch, deposits, signer } = state));

  it("writes transactions that work, and a Safe file, and overwrites nothing", async () => {
    const args = [
      "build",
      "good.json",
      "--batch-deposit",
      batch,
      "--batch-size",
      "3",
      "--out",
      "txs.json",
      "--safe",
      "safe.json",
    ];
    expect((await cli(args)).code).to.equal(0);
    const [{ chainId, transactions }, safe] = ["txs.json", "safe.json"].map((name) =>
      JSON.parse(readFileSync(path(name), "utf8")),
    );
    expect([chainId, transactions.length, safe.version, safe.chainId, safe.transactions]).to.deep.equal([
      560048,
      2,
      "1.0",
      "560048",
      transactions,
    ]);
    for (const transaction of transactions) await (await signer.sendTransaction(transaction)).wait();
    expect(await deposited()).to.deep.equal(deposits.map(({ pubkey }) => pubkey));
    expect((await cli(args)).stderr).to.contain("txs.json already exists; nothing was written");
  });

  it("writes nothing for the wrong network or a wrong contract", async () => {
    const cases = [
      [["--network", "mainnet"], "5 problems found"],
      [["--chain-id", "1"], "Chain 1 is mainnet"],
      [["--rpc", anvil.url, "--batch-deposit", addressAt(5)], "is not a BatchDeposit"],
    ];
    for (const [flags, message] of cases) {
      const { code, stderr } = await cli(["build", "good.json", "--out", "never.json", ...flags]);
      expect([code, stderr.includes(message), existsSync(path("never.json"))], stderr).to.deep.equal([1, true, false]);
    }
  });
});
