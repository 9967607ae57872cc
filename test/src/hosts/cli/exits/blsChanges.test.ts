import { expect } from "chai";
import { stakesim } from "hardhat";
import { startBeaconApi } from "../../../../../src";
import { blsChangeJson } from "../../../../../src/chains/ethereum/beacon/api/json";
import { resolveConfig } from "../../../../../src/chains/ethereum/beacon/config";
import { broadcastBlsChange, checkMessageFiles } from "../../../../../src/chains/ethereum/client/exits";
import { signBlsChange } from "../../../../../src/chains/ethereum/simulator/keys";
import { addressAt, errorOf } from "../../../../helpers/chain";
import { exitFiles, json } from "../../../../helpers/exitFiles";

const { ethereum } = stakesim;

describe("BLS changes in stakesim exits @process", () => {
  const { cli, path, save } = exitFiles();

  it("checks BLS changes against the chain, shows the address, and sends them only after a yes", async () => {
    await ethereum.addValidators({ count: 3, active: true });
    const [to, other] = [addressAt(0xabcdef), addressAt(0xfedcba)];
    const change = (index, address, key = index, network = "hoodi") =>
      blsChangeJson(signBlsChange(resolveConfig("test", { network }), key, index, address.toLowerCase()));
    const api = await startBeaconApi(stakesim);
    const check = async (...changes) => {
      save({ "changes.json": json(changes) });
      return (await checkMessageFiles([path("changes.json")], { beaconUrl: api.url })).blsChanges;
    };
    const verdicts = async (...changes) => (await check(...changes)).map(({ verdict }) => verdict);
    try {
      expect(
        await verdicts(
          change(0, to, 1),
          change(0, to, 0, "mainnet"),
          change(0, addressAt(0)),
          change(9, to),
          change(1, to),
          change(1, other),
        ),
      ).to.deep.equal([
        "wrong_credentials",
        "invalid_signature",
        "unspendable_address",
        "well_formed_unverifiable",
        "conflicting_address",
        "conflicting_address",
      ]);
      const [stranger] = await check(change(0, to, 1));
      expect((await errorOf(broadcastBlsChange(api.url, stranger.change))).message).to.include("wrong_withdrawal_key");

      await check(change(0, to), change(1, to));
      const broadcast = (answer) => cli(["broadcast", "changes.json", "--beacon", api.url], answer);
      const prefixes = async () =>
        (await ethereum.validators()).map(({ withdrawalCredentials }) => withdrawalCredentials.slice(0, 4));
      expect((await broadcast("\n")).stderr)
        .to.include(`will withdraw to ${to}`)
        .and.include("Nothing was sent");
      expect((await (await fetch(`${api.url}/eth/v1/beacon/pool/bls_to_execution_changes`)).json()).data).to.deep.equal(
        [],
      );
      expect((await broadcast("yes\n")).code).to.equal(0);
      expect(await verdicts(change(0, other))).to.deep.equal(["conflicting_address"]);
      await ethereum.advanceSlots(1);
      expect(await prefixes()).to.deep.equal(["0x01", "0x01", "0x00"]);
      expect(
        (await check(change(0, to), change(1, other))).map(({ verdict, isDone }) => [verdict, isDone]),
      ).to.deep.equal([
        ["valid", true],
        ["wrong_credentials", undefined],
      ]);
    } finally {
      await api.close();
    }
  });
});
