import { randomUUID } from "node:crypto";
import { expect } from "chai";
import { ether } from "../../../helpers/chain";
import { dialects, OWNER, wallet } from "../../../helpers/dialects";
import { send } from "../../../helpers/providers";

describe("MetaMask Institutional's sandbox @heavy", () => {
  const { box, mature, statuses, verdict, withHeader } = dialects();

  it("MetaMask Institutional: reserves once for a key, gives an exit message, and exits", async () => {
    const mmi = withHeader("authorization", "Bearer ");
    const body = { withdrawal_pubkey: OWNER, amount: "32000000000", fee_recipient: OWNER };
    const stake = (key, changes = {}) =>
      mmi("POST", "/stakes", { ...body, ...changes }, undefined, { "idempotency-key": key });
    const key = randomUUID();
    const [{ json }, again] = await Promise.all([stake(key), stake(key.toUpperCase())]);
    expect(again.json).to.deep.equal(json);
    for (const answer of [
      await stake(key, { fee_recipient: wallet.address }),
      await stake("1"),
      await stake(randomUUID(), { amount: "1" }),
    ])
      expect([answer.status, answer.json.code]).to.deep.equal([400, 400]);

    const { pubkey, hex } = json.stake;
    await send(json.chain_deposit_configuration.eth1_contract_address, hex, ether(32));
    await mature(pubkey);
    const { exit_transaction, fork_version } = (await mmi("GET", `/voluntary-exit-message/${pubkey}`)).json;
    expect([await verdict(exit_transaction, pubkey), fork_version]).to.deep.equal(["valid", "0x40000910"]);
    expect((await mmi("POST", "/exit-validator/0x12")).json).to.deep.equal({
      code: 400,
      message: "valPubKey must match /^0x[a-fA-F0-9]{96}$/ regular expression",
    });
    const exit = async (apiKey?) => (await mmi("POST", `/exit-validator/${pubkey}`, undefined, apiKey)).status;
    expect([await exit("wrong"), await exit(box.other.apiKey), await statuses()]).to.deep.equal([
      401,
      404,
      ["ongoing"],
    ]);
    expect([await exit(), await statuses()]).to.deep.equal([201, ["exiting"]]);
  });
});
