import { expect } from "chai";
import { ethers } from "hardhat";
import { MONAD_STAKING_ABI } from "../../../../../src/chains/monad";
import { ether } from "../../../../helpers/chain";
import { onHost, warningsOf } from "../../../../helpers/hosts";
import { MONAD } from "../../../../helpers/precompiles";

const KIB = 1024;

for (const host of ["Hardhat", "Anvil"] as const) {
  describe(`The monad profile, on ${host} @process`, () => {
    const kit = onHost(host, { profile: "monad" }, "--code-size-limit", String(128 * KIB));
    const deploy = async (name) => (await ethers.getContractFactory(name, kit.signers[0])).deploy();

    it("starts late, with a proposer in every block, and pays 18 MON for one", async () => {
      const { monad } = kit.sim;
      const [staking, pool] = [
        new ethers.Contract(MONAD, MONAD_STAKING_ABI, kit.signers[0]),
        await deploy("CappedPool"),
      ];
      expect((await monad.epoch()).epoch).to.equal(1000);
      expect(await pool.proposer.staticCall()).to.be.oneOf([1n, 2n, 3n]);
      await monad.setProposer(3);
      await pool.stake({ value: ether(1) });
      await monad.nextEpoch();
      expect((await staking.getDelegator.staticCall(3, pool)).stake).to.equal(ether(1));
      await expect(monad.setProposer(4)).to.be.refusedWith("not in validator set");

      const { unclaimedRewards } = await staking.getValidator.staticCall(2);
      await monad.reward(2);
      expect((await staking.getValidator.staticCall(2)).unclaimedRewards).to.equal(unclaimedRewards + ether("17.1"));
      await kit.send("evm_mine");
      expect(await pool.proposer.staticCall()).to.equal(3);
    });

    it("serves a pool that caps its gas, and warns when the cap is too low only here", async () => {
      const pool = await deploy("CappedPool");
      await kit.sim.monad.setProposer(1);
      await pool.stake({ value: ether(0.5) });
      await kit.sim.monad.snapshot();
      await pool.stake({ value: ether(0.5) });
      await kit.sim.monad.advanceEpochs(2, { reward: ether(18) });
      // So that the stake earns nothing while it leaves.
      await kit.sim.monad.setProposer(2);
      const unstake = (gas) => pool.unstake(1, ether(1), gas, { gasLimit: 1e6 });
      const warnings = await warningsOf(() => unstake(150_000));
      // The warning is given once in a process.
      if (host === "Hardhat")
        expect(warnings.join()).to.match(/Monad undelegate: out of gas .*the chain would have taken less, 147750/);
      await unstake(250_000);
      await kit.sim.monad.advanceEpochs(2);
      await pool.withdraw(1, { gasLimit: 1e6 });
      expect(await kit.provider.getBalance(pool)).to.equal(ether(1));
    });
  });
}
