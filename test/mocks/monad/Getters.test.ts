import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { actAs, addressAt, ether, inOneBlock, isolate } from "../../helpers/chain";
import { monadStaking } from "../../helpers/precompiles";

const { monad } = stakesim;
const range = (first, count) => Array.from({ length: count }, (_, i) => BigInt(first + i));

describe("Monad: sets and lists", () => {
  let staking, alice;
  const read = async (name, ...args) => (await staking[name].staticCall(...args)).toArray(true);

  isolate();
  before(async () => {
    [alice] = await ethers.getSigners();
    staking = await monadStaking();
  });

  it("gives zeros for an unknown validator, with keys of full length", async () => {
    expect(await read("getValidator", 99)).to.deep.equal([
      ethers.ZeroAddress,
      ...Array(9).fill(0n),
      `0x${"00".repeat(33)}`,
      `0x${"00".repeat(48)}`,
    ]);
  });

  it("selects the largest 200, and pages them by 100 @heavy", async () => {
    for (let i = 0; i < 198; i++) await monad.addValidator({ stake: ether(10_000_000 + (i === 197 ? 1 : 0)) });
    await monad.advanceEpochs(2, { reward: ether(1) });
    expect(await monad.validators()).to.deep.equal([201n, ...range(1, 199)]);
    expect(await read("getSnapshotValidatorSet", 100)).to.deep.equal([true, 200n, range(100, 100)]);
    expect(await read("getExecutionValidatorSet", 100)).to.deep.equal([false, 200n, range(101, 100)]);
    expect(await read("getExecutionValidatorSet", 300)).to.deep.equal([true, 300n, []]);
    await expect(monad.reward(200, 1n)).to.be.refusedWith("not in validator set");
  });

  it("pages delegators by 50, newest first", async () => {
    const addresses = range(0x7000, 51).map(addressAt);
    for (const address of addresses) await staking.connect(await actAs(address)).delegate(1, { value: ether(1) });
    expect(await read("getDelegators", 1, ethers.ZeroAddress)).to.deep.equal([
      false,
      addresses[0],
      addresses.slice(1).reverse(),
    ]);
    expect(await read("getDelegators", 1, alice)).to.deep.equal([true, alice.address, []]);
  });

  it("names the proposer only within the block of its reward", async () => {
    await monad.reward(2n, ether(1));
    expect(await staking.getProposerValId.staticCall()).to.equal(2);
    await inOneBlock(() => undefined);
    expect(await staking.getProposerValId.staticCall()).to.equal(0);
  });
});
