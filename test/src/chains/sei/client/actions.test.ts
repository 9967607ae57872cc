import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, network, stakesim } from "hardhat";
import { privateKeyToAccount } from "viem/accounts";
import * as sei from "../../../../../src/chains/sei";
import { actAs, addressAt, collect, ether, fund, isolate, viemClients } from "../../../../helpers/chain";
import { seiPrecompiles } from "../../../../helpers/precompiles";
import { accounts } from "../../../../vectors/sei-scenarios.json";

describe("Sei's actions", () => {
  let client, wallet, delegator, a, b, staking;

  isolate();
  before(async () => {
    delegator = (await ethers.provider.getSigner()).address;
    ({ client, wallet } = viemClients(network.provider, delegator));
    ({
      staking,
      validators: [a, b],
    } = await seiPrecompiles());
  });

  it("take stake through its life", async () => {
    expect(await sei.getDelegation(client, { delegator, validator: a })).to.equal(undefined);
    await sei.delegate(wallet, { validator: a, amount: sei.parseSei("1000") });
    await sei.setWithdrawAddress(wallet, { withdrawAddress: accounts.op1.evm });
    await stakesim.sei.reward(a, ether(2));
    expect(await sei.getRewards(client, { delegator })).to.deep.equal([{ validator: a, amountUsei: 950_000n }]);
    await expect(
      await ethers.provider.getTransaction(await sei.withdrawRewards(wallet, { validators: [a] })),
    ).to.changeEtherBalance(accounts.op1.evm, ether(0.95));

    await sei.redelegate(wallet, { from: a, to: b, amountUsei: 300n });
    await sei.undelegate(wallet, { validator: a, amountUsei: 200n });
    expect((await sei.getDelegation(client, { delegator, validator: a })).balance.amount).to.equal(999_999_500n);
    for (const holder of [{ delegator }, { validator: a }]) {
      expect(
        (await collect(sei.iterateUnbondings(client, holder))).map(({ entries }) => entries[0].balance),
      ).to.deep.equal(["200"]);
      expect(
        (await collect(sei.iterateRedelegations(client, holder))).map((row) => row.validatorDstAddress),
      ).to.deep.equal([b]);
    }
  });

  it("run a validator, and keep what an edit does not name", async () => {
    const terms = {
      commissionRate: "0.1",
      commissionMaxRate: "0.2",
      commissionMaxChangeRate: "0.05",
      minSelfDelegationUsei: 1n,
    };
    await sei.createValidator(wallet, {
      consensusPubkey: ethers.id("key"),
      moniker: "mine",
      amount: ether(10),
      ...terms,
    });
    const own = sei.encodeValidatorAddress(
      sei.decodeSeiAddress(await sei.getSeiAddress(client, { address: delegator })),
    );
    await time.increase(86_400);
    await sei.editValidator(wallet, { commissionRate: "0.15" });
    const found = (await collect(sei.iterateValidators(client, { status: "bonded" }))).find(
      ({ operatorAddress }) => operatorAddress === own,
    );
    expect([found.description.split("\n")[0], found.commissionRate]).to.deep.equal([
      "moniker: mine",
      "0.150000000000000000",
    ]);
    await stakesim.sei.reward(own, ether(100));
    await expect(await ethers.provider.getTransaction(await sei.withdrawCommission(wallet))).to.changeEtherBalance(
      delegator,
      ether(15),
    );
  });

  it("send a fresh key's first transaction when given its gas", async () => {
    const account = privateKeyToAccount(ethers.id("fresh"));
    await fund(account.address);
    await sei.delegate(viemClients(network.provider, account).wallet, {
      validator: a,
      amount: ether(1),
      gas: 2_000_000n,
    });
    expect(await sei.getEvmAddress(client, { address: sei.publicKeyToSeiAddress(account.publicKey) })).to.equal(
      account.address,
    );
  });

  it("refuse before sending what the chain would refuse without a word", async () => {
    await expect(sei.delegate(wallet, { validator: a, amount: 1n })).to.be.rejectedWith("1 wei has a remainder");
    await expect(sei.delegate(wallet, { validator: accounts.op1.sei, amount: ether(1) })).to.be.rejectedWith(
      'Its prefix is "sei"',
    );
    await expect(sei.undelegate(wallet, { validator: a, amountUsei: 0n })).to.be.rejectedWith(
      "amountUsei must be above 0",
    );
    await expect(sei.editValidator(wallet, { commissionRate: "5%" })).to.be.rejectedWith(
      "commissionRate must be decimal text",
    );
  });

  it("page past 100 rows @heavy", async () => {
    for (let i = 0; i < 101; i++)
      await staking.connect(await actAs(addressAt(0x9000 + i))).delegate(b, { value: ether(1) });
    const rows = await collect(sei.iterateDelegations(client, { validator: b }));
    expect(new Set(rows.map(({ delegation }) => delegation.delegator_address)).size).to.equal(102);
  });
});
