import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { takeSnapshot, type SnapshotRestorer, time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, network, stakesim } from "hardhat";
import { parseSei, parseUsei, SEI_DISTRIBUTION_ADDRESS, SEI_STAKING_ADDRESS } from "stakesim/sei";
import { ISeiDistribution__factory, ISeiStaking__factory } from "stakesim/typechain";
import { type Address, getAddress } from "viem";

const { sei } = stakesim;

describe("Sei with time and a past", () => {
  let snapshot: SnapshotRestorer;
  beforeEach(async () => (snapshot = await takeSnapshot()));
  afterEach(() => snapshot.restore());

  // #region apr
  it("earns with time", async () => {
    const [alice] = await ethers.getSigners();
    await sei.setParams({ apr: "0.05" });
    const { operatorAddress } = await sei.addValidator({ commissionRate: "0.1" });
    await ISeiStaking__factory.connect(SEI_STAKING_ADDRESS, alice).delegate(operatorAddress, {
      value: parseSei("100"),
    });

    await time.setNextBlockTimestamp((await time.latest()) + time.duration.days(365));
    const claim = ISeiDistribution__factory.connect(SEI_DISTRIBUTION_ADDRESS, alice).withdrawDelegationRewards;
    await expect(claim(operatorAddress)).to.changeEtherBalance(alice, parseSei("4.5"));
  });
  // #endregion

  // #region named
  it("has the validator that a contract expects", async () => {
    const operatorAddress = "seivaloper1m5x785z6r2j9fduhl8sv252usxlcf6q4fc8pth";
    expect(await sei.addValidator({ operatorAddress })).to.include({ operatorAddress, status: 3 });
  });
  // #endregion

  describe("from a node", () => {
    let rpcUrl: string;
    let pool: Address;
    // This network stands in for the live chain.
    const server = createServer(async (request, response) => {
      const { id, method, params } = (await json(request)) as { id: number; method: string; params: unknown[] };
      const answer = await network.provider.send(method, params).then(
        (result: unknown) => ({ result }),
        () => ({ error: { code: -32000, message: "execution reverted" } }),
      );
      response.end(JSON.stringify({ jsonrpc: "2.0", id, ...answer }));
    });

    before(async () => {
      await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
      rpcUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    });
    beforeEach(async () => {
      const delegator = await ethers.deployContract("SeiDelegator");
      await delegator.stake((await sei.addValidator()).operatorAddress, { value: parseSei("100") });
      pool = getAddress(await delegator.getAddress());
    });
    after(() => void server.close());

    // #region import
    it("rehearses a slash on a pool's real position", async () => {
      const { assumptions } = await sei.importState({ rpcUrl, accounts: [pool] });
      expect(assumptions.join()).to.contain("go to the account itself");

      const staking = ISeiStaking__factory.connect(SEI_STAKING_ADDRESS, ethers.provider);
      const [{ delegation }] = (await staking.delegatorDelegations(pool, "0x")).delegations;
      await sei.slash(delegation.validator_address, { factor: "0.05" });
      expect((await staking.delegation(pool, delegation.validator_address)).balance.amount).to.equal(parseUsei("95"));
    });
    // #endregion
  });
});
