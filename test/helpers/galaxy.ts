import { randomUUID } from "node:crypto";
import { expect } from "chai";
import { stakesim } from "hardhat";
import { actAs, addressAt, isolate } from "./chain";
import { sandbox, send } from "./providers";

const { ethereum } = stakesim;
export const [OWNER, TIPS] = [addressAt(0xabc), addressAt(0xfee)];
export const network = "hoodi";

/** A sandbox with six mature validators. `seen` holds every answer that it has given. */
export function galaxy() {
  isolate();
  const box = sandbox();
  const seen = [];
  async function call(path, body?, credentials?) {
    const answer = await box.galaxy(path, body, credentials);
    seen.push({ method: body ? "POST" : "GET", path: `/v1/ethereum${path}`, ...answer });
    return answer;
  }
  const post = (path, body, credentials?) =>
    call(`/validators${path}`, { client_req_id: randomUUID(), network, ...body }, credentials);
  const ok = async (answering) => {
    const { status, json } = await answering;
    expect(status, JSON.stringify(json)).to.equal(200);
    return json;
  };
  const refusal = async (answering) => {
    const { status, json } = await answering;
    expect(status).to.equal(400);
    return (json.errors ?? json.error).map(({ message }) => message).join("; ");
  };
  const provision = (body = {}) => post("", { validator_count: 1, withdrawal_address: OWNER, ...body });
  const fundBatch = ({ deposit_address, contract_call_data, deposit_amount_wei }) =>
    send(deposit_address, contract_call_data, deposit_amount_wei);
  const stake = async (body = {}) => {
    const { data } = await ok(provision(body));
    for (const batch of data) await fundBatch(batch.deposit_transaction);
    return data.flatMap(({ deposit_data }) => deposit_data.map(({ pubkey }) => pubkey));
  };
  const info = (pubkey, query = "") => ok(call(`/hoodi/validators/${pubkey}${query}`));
  const total = async (credentials?) => (await ok(call("/hoodi/validators", undefined, credentials))).total;

  let plain, large, owner;
  before(async () => {
    owner = await actAs(OWNER);
    plain = await stake({ validator_count: 4, fee_recipient_address: TIPS });
    large = await stake({
      validator_count: 2,
      withdrawal_credentials_type: "0x02",
      amounts_unit: "ETH",
      amounts: [40.1234567899, 64],
    });
    await ethereum.advanceUntil(large[1], "active_ongoing");
    await ethereum.advanceEpochs(256);
  });

  const state = { box, call, fundBatch, info, ok, post, provision, refusal, seen, stake, total };
  before(() => Object.assign(state, { large, owner, plain }));
  return state as typeof state & { large; owner; plain };
}
