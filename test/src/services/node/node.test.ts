import { expect } from "chai";
import { artifacts, ethers } from "hardhat";
import { createGalaxyToken } from "../../../../src";
import { errorOf } from "../../../helpers/chain";
import {
  bundleCli,
  eventually,
  postJson,
  runNode,
  scratch,
  startAnvil,
  startHardhatNode,
  startStakesimNode,
} from "../../../helpers/processes";

describe("stakesim node @process", () => {
  const path = scratch();
  let cli;
  before(() => (cli = bundleCli(path())));
  const get = async (url) => (await (await fetch(url)).json()).data;

  /** The gateway exits one of the node's own validators, and the vault gets the ether. */
  async function liveThrough(node) {
    const provider = new ethers.JsonRpcProvider(node.rpcUrl, undefined, { cacheTimeout: -1 });
    const { abi } = artifacts.readArtifactSync("TriggerableWithdrawalsGateway");
    const gateway = new ethers.Contract(node.contracts.gateway, abi, await provider.getSigner(0));
    const [pubkey] = node.validators.ethereum;
    const failure = await errorOf(gateway.triggerFullWithdrawals([[1, 0, pubkey]], ethers.ZeroAddress, 0));
    expect(gateway.interface.parseError(failure.data).name).to.equal("ZeroArgument");
    await node.control("advanceEpochs", 256);
    await gateway.triggerFullWithdrawals([[1, 0, pubkey]], ethers.ZeroAddress, 0, { value: 1 });
    expect((await node.control("advanceUntil", pubkey, "withdrawal_done")).balanceGwei).to.equal("0");
    expect((await get(`${node.beaconUrl}/eth/v1/beacon/states/head/validators/${pubkey}`)).status).to.equal(
      "withdrawal_done",
    );
    expect(await provider.getBalance(node.contracts.vault)).to.be.within(
      ethers.parseEther("32"),
      ethers.parseEther("32.1"),
    );
    provider.destroy();
  }

  it("is one chain under --profile, with that chain's errors, and signs for its accounts", async () => {
    const node = await startStakesimNode(cli, "--profile", "monad");
    try {
      expect([node.chainId, node.profile, node.chains, node.beaconUrl]).to.deep.equal([143, "monad", ["monad"], null]);
      const call = { to: "0x0000000000000000000000000000000000001000", data: "0x12345678" };
      const { code, data, message } = await errorOf(node.send("eth_call", call));
      expect([code, ethers.toUtf8String(data)]).to.deep.equal([3, "method not supported"]);
      expect(message).to.match(/^execution reverted: stakesim: Monad/);

      const [, from] = node.accounts;
      const payment = { from, to: from, value: "0x5", gas: "0x5208", nonce: "0x0", maxFeePerGas: "0xffffffff" };
      const raw = await node.send("eth_signTransaction", payment);
      expect(ethers.Transaction.from(raw)).to.include({ from, value: 5n, chainId: 143n });
      expect(await node.send("eth_sendRawTransaction", raw)).to.equal(ethers.keccak256(raw));
      await expect(node.send("eth_signTransaction", { ...payment, from: call.to })).to.be.rejectedWith(
        "one of the node's accounts",
      );
    } finally {
      await node.stop();
    }
  });

  describe("on its own", () => {
    let node;
    before(async () => (node = await startStakesimNode(cli, "--solana", "--dash")));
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
      expect((await errorOf(node.send("stakesim_monad_reward", 1, 5))).message).to.include("put it in quotes");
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

    it("says which port is taken, and what is wrong with a flag", async () => {
      const { port } = new URL(node.beaconUrl);
      const taken = await runNode([cli, "node", "--chains", "ethereum", "--port", "0", "--beacon-port", port]);
      expect([taken.code, taken.stderr]).to.deep.equal([
        1,
        `The Beacon API cannot start: port ${port} is in use. Stop what holds it, or choose another with --beacon-port\n`,
      ]);
      const wrong = await runNode([cli, "node", "--chains", "monad,mars"]);
      expect([wrong.code, /no chain "mars"/.test(wrong.stderr)]).to.deep.equal([2, true]);
    });
  });

  for (const [name, start] of Object.entries({
    Anvil: startAnvil,
    "a Hardhat node that runs the plugin": startHardhatNode,
  })) {
    it(`runs on ${name}, and lets time run`, async () => {
      const evm = await start();
      const node = await startStakesimNode(
        cli,
        "--rpc",
        evm.url,
        "--chains",
        "ethereum",
        "--slot-time",
        "0.05",
        "--no-api",
      );
      try {
        await liveThrough(node);
        const { slot } = await node.control("clock");
        await eventually(async () => (await node.control("clock")).slot >= slot + 10);
      } finally {
        await node.stop();
        await evm.stop();
      }
    });
  }
});
