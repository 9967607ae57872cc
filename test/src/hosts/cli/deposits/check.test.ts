import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect } from "chai";
import { formatDeposits } from "../../../../../src/chains/ethereum";
import { addressAt } from "../../../../helpers/chain";
import { make } from "../../../../helpers/depositFiles";
import { depositsOnAnvil } from "../../../../helpers/depositsOnAnvil";

describe("stakesim deposits check @process", () => {
  const state = depositsOnAnvil();
  const { cli, depositDirectly, path } = state;
  let anvil, deposits;
  before(() => ({ anvil, deposits } = state));

  it("exits with 0, 1 or 2", async () => {
    expect(await cli(["check", "good.json"])).to.satisfy(
      ({ code, stdout }) => code === 0 && stdout.startsWith("5 deposits of 160 ETH for hoodi"),
    );
    const { code, stdout } = await cli(["check", "good.json", "--network", "MAINNET"]);
    expect([code, stdout.split("\n")[4]]).to.satisfy(
      ([, line]) => code === 1 && line.startsWith("good.json, entry 5: the signature is not valid for mainnet"),
    );
    for (const wrong of [
      [],
      ["good.json", "--network", "moon"],
      ["good.json", "--network", "hoodi", "--fork-version", "00000000"],
    ]) {
      expect((await cli(["check", ...wrong])).code).to.equal(2);
    }
  });

  it("prints only JSON, across files, also for one that it cannot read", async () => {
    writeFileSync(path("again.json"), formatDeposits(deposits.slice(1, 2)));
    const { code, stdout, stderr } = await cli(["check", "good.json", "again.json", "missing.json", "--json"]);
    const result = JSON.parse(stdout);
    expect([code, stderr, result.ok, result.deposits[0]]).to.deep.equal([
      1,
      "",
      false,
      { pubkey: deposits[0].pubkey, amountGwei: "32000000000", problems: [] },
    ]);
    expect(result.deposits[5].problems).to.deep.equal([
      { code: "duplicate_pubkey", message: "again.json, entry 1: it has the same key as good.json, entry 2" },
    ]);
    expect(result.deposits[6].problems[0].code).to.equal("unreadable_file");
  });

  it("finds in a node's logs that a key belongs to other credentials", async () => {
    await depositDirectly(make({ startIndex: 2, withdrawalAddress: addressAt(666), amountGwei: 10n ** 9n }));
    const { deposits: rows } = JSON.parse((await cli(["check", "good.json", "--rpc", anvil.url, "--json"])).stdout);
    expect(rows.map(({ problems }) => problems[0]?.code)).to.deep.equal([
      undefined,
      undefined,
      "key_has_other_credentials",
      undefined,
      undefined,
    ]);
  });

  it("finds it among a beacon node's validators and pending deposits, and never shows the URL", async () => {
    const [thief] = make({ startIndex: 1, withdrawalAddress: addressAt(666) });
    const row = ({ pubkey, signature }) => ({
      pubkey,
      signature,
      withdrawal_credentials: thief.withdrawalCredentials,
      amount: "32000000000",
    });
    const answers = {
      "GET genesis": { genesis_fork_version: "0x10000910" },
      "GET states/head/pending_deposits": [row(thief), row(deposits[2])],
      "POST states/head/validators": [{ validator: row(deposits[0]) }],
    };
    const server = createServer(({ method, url }, response) => {
      const data = answers[`${method} ${url.replace("/s3cret/eth/v1/beacon/", "")}`];
      response.writeHead(data ? 200 : 404).end(JSON.stringify({ data }));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const url = `http://127.0.0.1:${server.address().port}/s3cret`;
    try {
      const { deposits: rows } = JSON.parse((await cli(["check", "good.json", "--beacon", url, "--json"])).stdout);
      expect(rows.map(({ problems }) => problems.length)).to.deep.equal([1, 1, 0, 0, 0]);
      expect((await cli(["check", "good.json", "--beacon", url, "--network", "mainnet"])).stderr).to.contain(
        "The beacon node is on hoodi",
      );
      for (const flag of ["--beacon", "--rpc"]) {
        const { code, stdout, stderr } = await cli(["check", "good.json", flag, `${url}/wrong`]);
        expect([code, /s3cret|\n +at /.test(stdout + stderr)], stderr).to.deep.equal([1, false]);
      }
    } finally {
      server.close();
    }
  });
});
