import { expect } from "chai";
import { ExitOpener, formatExit, signExit, verifyExits } from "../../../../../../src/chains/ethereum/client/exits";
import { exitsOnChain } from "../../../../../helpers/exitsOnChain";

describe("Exit messages @process", () => {
  const state = exitsOnChain();
  let exit, made;
  before(() => ({ exit, made } = state));

  it("reads the forms and encodings that people have", async () => {
    const loud = {
      message: { epoch: Number(exit.message.epoch), validator_index: " 0" },
      signature: exit.signature.slice(2).toUpperCase(),
    };
    const texts = [exit, { exit, fork_version: "0x40000910" }, [exit], loud].map((form) =>
      JSON.stringify(form, undefined, 1).replaceAll("\n", "\r\n"),
    );
    for (const text of texts)
      for (const file of [Buffer.from(`\uFEFF${text}`), Buffer.from(`\uFEFF${text}`, "utf16le")])
        expect((await new ExitOpener().open(file)).map(formatExit)).to.deep.equal([exit]);
  });

  it("finds the one bad signature among many", async () => {
    const items = Array.from({ length: 130 }, (_, epoch) => ({
      pubkey: made[epoch === 77 ? 1 : 0].pubkey,
      exit: signExit({ secretKey: made[0].secretKey, validatorIndex: 0, network: "hoodi", epoch }),
    }));
    expect(
      (await verifyExits(items)).flatMap(({ verdict }, index) => (verdict === "valid" ? [] : index)),
    ).to.deep.equal([77]);
  });
});
