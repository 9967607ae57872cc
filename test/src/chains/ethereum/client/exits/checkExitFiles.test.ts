import { expect } from "chai";
import { checkExitFiles, checkMessageFiles } from "../../../../../../src/chains/ethereum/client/exits";
import { A, B, exitFiles, json, KEY, read } from "../../../../../helpers/exitFiles";
import { itWithShared, sharedPath } from "../../../../../helpers/shared";

describe("Checking exit files @process", () => {
  const { path, save } = exitFiles();

  it("passes over a folder's other files, but never what could be a damaged message", async () => {
    const others = [
      "exit-1.json:Zone.Identifier",
      "README.md",
      "deposit_data-1.json",
      "keystore-0.json",
      "keystore-0.txt",
      "settings.json",
      "z.json",
    ];
    const damaged = {
      "101.json": "",
      "exit-7.txt": "",
      "old.txt": json(B).slice(0, 90),
      "validator_5.json": "{}",
      "with-deposit.json": json([{ deposit_data_root: "00" }, B]),
    };
    save({ "mix/a.json": json(A), ...Object.fromEntries(others.map((name) => [`mix/${name}`, "{}"])) });
    save({ "mix/keystore-0.json": read("keystore.json") });
    save({ "mix/z.json": json([{ deposit_data_root: "00" }, { deposit_data_root: "01" }]) });
    const passed = [];
    const check = () => checkExitFiles([path("mix")], { pubkey: KEY, onPassOver: (file) => passed.push(file) });
    expect((await check()).map(({ verdict }) => verdict)).to.deep.equal(["valid"]);
    expect(passed).to.deep.equal(others.map((name) => path(`mix/${name}`)));

    for (const [name, content] of Object.entries(damaged)) save({ [`mix/${name}`]: content });
    const unread = (await check()).filter(({ verdict }) => verdict === "unreadable").map(({ place }) => place);
    expect(unread).to.deep.equal(Object.keys(damaged).map((name) => path(`mix/${name}`)));
    expect((await checkExitFiles([path("mix/README.md")]))[0].verdict).to.equal("unreadable");
  });

  itWithShared("verifies another tool's BLS change, and does not take it for an exit", async () => {
    const file = sharedPath("vectors/ethereum/exits/holesky-bls-change.json");
    const verdictOn = async (network?) => (await checkMessageFiles([file], { network })).blsChanges[0];
    expect(await verdictOn()).to.deep.nested.include({ verdict: "valid", "signedFor.forkVersion": "0x01017000" });
    expect((await verdictOn("mainnet")).reason).to.equal("it is signed for holesky, not mainnet");
    expect((await checkExitFiles([file]))[0].verdict).to.equal("unreadable");
  });
});
