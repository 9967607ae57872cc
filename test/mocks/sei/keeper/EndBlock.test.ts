import { mine, time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { actAs, addressAt, balanceOf, ether, KIND } from "../../../helpers/chain";
import { SEI, UNBONDING } from "../../../helpers/precompiles";
import { seiWithStake, USEI } from "../../../helpers/sei";

const { sei } = stakesim;

describe("Sei: the end of a block", () => {
  const state = seiWithStake();
  let a, b, bob, distribution, staking;
  before(() => ({ a, b, bob, distribution, staking } = state));

  it("pays a matured unbonding by itself, in no block of its own and running no code", async () => {
    const payee = await ethers.deployContract("Payee");
    await payee.refuse();
    const call = (name, args, value = 0n) =>
      payee.forward(KIND.call, SEI.staking, staking.interface.encodeFunctionData(name, args), { value });
    await call("delegate", [a], ether(5));
    const { blockNumber } = await call("undelegate", [a, 5n * USEI]);
    await time.increase(UNBONDING - 1);
    expect(await balanceOf(payee)).to.equal(0);
    await mine();
    expect([await balanceOf(payee), await time.latestBlock()]).to.deep.equal([ether(5), blockNumber + 2]);
  });

  it("lets transactions in the block of maturity see the entry and not the money", async () => {
    await sei.setParams({ maxEntries: 1, unbondingTime: 60 });
    await staking.undelegate(a, USEI);
    await time.setNextBlockTimestamp((await time.latest()) + 60);
    await expect(staking.undelegate(a, USEI)).to.be.refusedWith("too many unbonding delegation entries");
    await expect(staking.undelegate(a, USEI)).to.emit(staking, "Undelegate");
  });

  it("pays more unbondings than fit in one block's end @heavy", async () => {
    const delegators = Array.from({ length: 30 }, (_, i) => addressAt(0x9000 + i));
    for (const address of delegators) {
      const theirs = staking.connect(await actAs(address));
      await theirs.delegate(b, { value: ether(1) });
      await theirs.undelegate(b, USEI);
    }
    expect(
      (await staking.validatorUnbondingDelegations(b, "0x")).unbondingDelegations.map(
        (row) => row.getValue("entries")[0].balance,
      ),
    ).to.deep.equal(Array(30).fill("1000000"));
    const before = await Promise.all(delegators.map(balanceOf));
    await time.increase(UNBONDING);
    expect(await Promise.all(delegators.map(balanceOf))).to.deep.equal(before.map((balance) => balance + ether(1)));
  });

  it("keeps only the latest heights of history", async () => {
    await sei.setParams({ historicalEntries: 2, withdrawAddressEnabled: false });
    const height = await time.latestBlock();
    expect((await staking.historicalInfo(height - 1)).validators).to.have.length(3);
    for (const missing of [height - 2, height + 1])
      await expect(staking.historicalInfo(missing)).to.be.refusedWith(
        `historical info for height ${missing} not found`,
      );
    await expect(distribution.setWithdrawAddress(bob)).to.be.refusedWith("set withdraw address disabled");
  });
});
