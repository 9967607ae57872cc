import { expect } from "chai";
import { createGalaxyToken } from "../../../../src";
import { errorOf } from "../../../helpers/chain";
import { liveThrough, startStakesimNode } from "../../../helpers/node";
import { postJson } from "../../../helpers/processes";

describe("stakesim node, on its own @process", () => {
  let node;
  before(async () => (node = await startStakesimNode("--solana", "--dash")));
  after(async () => expect(await node.stop("SIGINT")).to.equal(0));

  it("has every chain and the three contracts, and has used no account", async () => {
    expect(
      Object.entries(node.validators).map(([chain, { length }]: [string, []]) => `${chain} ${length}`),
    ).to.deep.equal(["monad 3", "sei 3", "fenine 3", "ethereum 3"]);
    for (const address of Object.values(node.contracts))
      expect(await node.send("eth_getCode", address, "latest")).not.to.equal("0x");
    expect(node.contracts).to.include.keys("passport", "gateway", "batchDeposit");
    expect(await node.send("eth_getTransactionCount", node.accounts[0], "latest")).to.equal("0x0");
  });

  it("takes a validator to its withdrawal", () => liveThrough(node));

  it("serves the Solana and Dash APIs and their controls", async () => {
    const [{ address }] = await node.send("stakesim_solana_validators");
    const before = BigInt(await node.send("stakesim_solana_balance", address));
    await node.send("stakesim_solana_airdrop", address, "5");
    expect(await node.send("stakesim_solana_balance", address)).to.equal(String(before + 5n));
    expect(await node.send("stakesim_solana_nextEpoch")).to.deep.equal({ epoch: 1, rewardLamports: "0" });
    expect((await errorOf(node.send("stakesim_solana_constructor"))).message).to.contain("no control");

    const owner = "yjLG5HeifV72L78cr6EW4sEC9AATZnmLXA";
    const attributes = { ...(await node.send("stakesim_dash_fund", owner)), payoutAddress: owner };
    const url = `${node.apiUrl}/api/delegations/DASH/delegator/${owner}?api_key=${node.credentials.apiKey}`;
    expect((await postJson(url, { attributes })).status).to.equal("CREATED");
  });

  it("serves the providers' APIs, with ready credentials and their controls", async () => {
    const [uri, body] = [
      "/v1/ethereum/validators",
      JSON.stringify({
        client_req_id: "1",
        network: "hoodi",
        validator_count: 1,
        withdrawal_address: node.accounts[1],
      }),
    ];
    const post = async () => {
      const authorization = `Bearer ${await createGalaxyToken({ ...node.credentials, uri, body })}`;
      return fetch(node.apiUrl + uri, {
        method: "POST",
        body,
        headers: { authorization, "content-type": "application/json" },
      });
    };
    await node.send("stakesim_api_injectFault", { kind: "rateLimit" });
    expect((await post()).status).to.equal(429);
    expect((await (await post()).json()).data[0].deposit_transaction.deposit_address).to.equal(
      node.contracts.batchDeposit,
    );
  });

  it("serves every chain's controls, with amounts as text", async () => {
    await node.send("stakesim_monad_reward", 1, "1000000000000000000");
    expect(await node.send("stakesim_monad_nextEpoch")).to.equal("2");
    expect((await errorOf(node.send("stakesim_monad_reward", 1, 5e18))).message).to.include("put it in quotes");
    const added = await node.send("stakesim_sei_addValidator", { moniker: "42", stake: "5000000000000000000" });
    expect(added.description).to.include("42");
    expect((await errorOf(node.control("exit", 0))).message).to.include("validator 0 is withdrawal_done, not active");
    for (const name of ["fly", "constructor"])
      expect((await errorOf(node.control(name))).message).to.include(`no control "${name}"`);
  });

  it("holds a block back from `finalized` until the beacon chain has finalized it", async () => {
    await node.control("advanceSlots", 1);
    const head = Number(await node.send("eth_blockNumber"));
    const finalized = async () => Number((await node.send("eth_getBlockByNumber", "finalized", false)).number);
    await node.control("advanceEpochs", 1);
    expect(await finalized()).to.be.below(head);
    await node.control("advanceEpochs", 2);
    expect(await finalized()).to.be.within(head, head + 1);
  });

  it("answers batches, and what is not JSON-RPC", async () => {
    const answers = await postJson(node.rpcUrl, [
      { id: 7, method: "eth_chainId" },
      { id: 8 },
      { id: 9, method: "eth_fly" },
    ]);
    expect(answers.map(({ id, result, error }) => [id, result ?? error.code])).to.deep.equal([
      [7, "0x7a69"],
      [8, -32600],
      [9, -32004],
    ]);
    const broken = await fetch(node.rpcUrl, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: "{",
    });
    expect((await broken.json()).error.code).to.equal(-32700);
  });
});
