import { mkdirSync, readdirSync, statSync } from "node:fs";
import { expect } from "chai";
import { stakesim } from "hardhat";
import { bytes } from "../../../../../src/chains/ethereum/beacon/roots";
import { encryptKeystore } from "../../../../../src/chains/ethereum/client/exits/keystore";
import { exitsOnChain, PASSWORD } from "../../../../helpers/exitsOnChain";

const { ethereum } = stakesim;

describe("stakesim exits sign, encrypt and broadcast @process", () => {
  const state = exitsOnChain();
  const { cli, path, save } = state;
  let api, made;
  before(() => ({ api, made } = state));

  it("signs from keystores, encrypts, and broadcasts only after a yes", async () => {
    mkdirSync(path("keys"));
    for (const [index, { secretKey }] of made.entries())
      save(`keys/keystore-${index}.json`, await encryptKeystore(bytes(secretKey), PASSWORD));
    save("keys/deposit_data-1.json", []);
    expect((await cli(`sign keys --beacon ${api.url} --password-file password --out plain`)).stdout).to.equal(
      "Wrote 2 files to plain\n",
    );
    expect((await cli("encrypt plain --password-file password --out sealed")).stderr).to.include(
      "line ending is left out",
    );
    expect([readdirSync(path("sealed")), statSync(path("plain/exit-1.json")).mode & 0o777]).to.deep.equal([
      ["exit-0.json", "exit-1.json"],
      0o600,
    ]);
    expect((await cli("decrypt sealed --password-file password --out plain")).stderr).to.include(
      "exists already, so nothing was written",
    );

    const broadcast = (answer) =>
      cli(`broadcast sealed exit.json --beacon ${api.url} --password-file password`, answer);
    const statuses = async () => (
      await ethereum.advanceSlots(1),
      (await ethereum.validators()).map(({ status }) => status)
    );
    expect((await broadcast("\n")).stderr).to.match(/This exits 2 validators on hoodi[^]*Nothing was sent/);
    expect(await statuses()).to.deep.equal(["active_ongoing", "active_ongoing"]);
    expect((await broadcast("yes\n")).code).to.equal(0);
    expect(await statuses()).to.deep.equal(["active_exiting", "active_exiting"]);
  });
});
