import { expect } from "chai";
import { ethers } from "hardhat";
import { signValidatorPayload } from "../../../src/chains/monad";
import { ether, KIND } from "../../helpers/chain";
import { onHost } from "../../helpers/hosts";
import { ABI, PEOPLE, precompileOn, SYSTEM_SENDER, word } from "../../helpers/monad";
import { MONAD } from "../../helpers/precompiles";

// The chain's flat prices. Real contracts give a call 10,000 more.
const FLAT = {
  ...{ addValidator: 505_125, delegate: 260_850, undelegate: 147_750, withdraw: 68_675, compound: 289_325 },
  ...{ claimRewards: 155_375, changeCommission: 39_475, externalReward: 66_575, getEpoch: 200, getProposerValId: 100 },
  ...{ getValidator: 97_200, getDelegator: 184_900, getWithdrawalRequest: 24_300, getDelegators: 814_000 },
  ...{ getDelegations: 814_000, getConsensusValidatorSet: 814_000, getSnapshotValidatorSet: 814_000 },
  getExecutionValidatorSet: 814_000,
};

for (const epochBlocks of [0, 1000]) {
  describe(`Monad's gas, with epochBlocks ${epochBlocks}, in a contract's cold call with a cap @gas`, () => {
    const kit = onHost("Hardhat", { monad: { epochBlocks }, warnings: false });
    let probe, monad, precompile;
    const act = (name, args, value = 0n, gas = 2e6) =>
      probe.observe(KIND.call, MONAD, ABI.encodeFunctionData(name, args), gas, { value, gasLimit: 5e6 });
    const as = (from, name, args, value = 0n) => precompile.transact({ from, name, args, value });

    /** How much more than the cap the call needs, to the next thousand. */
    async function excess(name, args = [], value = 0n) {
      const data = ABI.encodeFunctionData(name, args);
      const fits = async (more) =>
        (await probe.observe.staticCall(KIND.call, MONAD, data, FLAT[name] + 10_000 + more * 1000, { value }))[0];
      let [low, high] = [-1, (await fits(0)) ? 0 : 1024];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        [low, high] = (await fits(middle)) ? [low, middle] : [middle, high];
      }
      return high * 1000;
    }

    /** The probe's position is in the middle of both its lists, and has rewards that nobody has settled. */
    async function stake({ pending }) {
      await as(PEOPLE[0], "delegate", [2], ether(1));
      for (const id of [1, 2, 3]) await act("delegate", [id], ether(10));
      await as(PEOPLE[1], "delegate", [2], ether(1));
      await monad.nextEpoch();
      await act("getDelegator", [2, probe.target]);
      await act("claimRewards", [2]);
      if (pending) {
        await act("delegate", [2], ether(10));
        await monad.snapshot();
        await act("delegate", [2], ether(10));
        await act("claimRewards", [2]);
      }
      await monad.advanceEpochs(2, { reward: ether(18_000) });
    }

    before(async () => {
      [monad, precompile] = [kit.sim.monad, precompileOn(kit.send)];
      probe = await (await ethers.getContractFactory("Probe", kit.signers[0])).deploy();
      await precompile.fund(kit.signers[0].address, ...PEOPLE);
    });

    it("is enough for the getters, with full pages @heavy", async () => {
      await precompile.fund(SYSTEM_SENDER);
      for (let id = 4; id <= (epochBlocks ? 200 : 100); id++)
        await as(SYSTEM_SENDER, "register", [PEOPLE[0], 1], ether(1e7));
      for (let i = 1; i <= 50; i++) {
        await precompile.fund(ethers.toBeHex(0xb000 + i, 20));
        await as(ethers.toBeHex(0xb000 + i, 20), "delegate", [1], ether(1));
      }
      await monad.advanceEpochs(2);
      for (const set of ["Consensus", "Snapshot", "Execution"])
        expect(await excess(`get${set}ValidatorSet`, [0]), set).to.equal(0);
      expect([
        await excess("getDelegations", [PEOPLE[0], 0]),
        await excess("getDelegators", [1, ethers.ZeroAddress]),
      ]).to.deep.equal([0, 0]);
      expect([
        await excess("getEpoch"),
        await excess("getProposerValId"),
        await excess("getValidator", [1]),
      ]).to.deep.equal([0, 0, 0]);
    });

    it("is enough for a first delegation that makes a validator eligible, and for its first reward", async () => {
      const id = await monad.addValidator({ stake: ether(9e6), commission: 0n, authAddress: PEOPLE[0] });
      await monad.nextEpoch();
      expect(await excess("delegate", [id], ether(1e6))).to.equal(0);
      await act("delegate", [1], ether(1));
      expect(await excess("delegate", [id], ether(1e6))).to.equal(0);
      const own = await monad.addValidator({ commission: 0n, authAddress: probe.target });
      await monad.nextEpoch();
      expect([
        await excess("externalReward", [own], ether(1)),
        await excess("changeCommission", [own, 1]),
      ]).to.deep.equal([0, 0]);
    });

    it("is enough for whatever settles two pending stakes, but for undelegate", async () => {
      await stake({ pending: true });
      expect(await excess("undelegate", [2, ether(30), 0])).to.be.within(1, 15_000);
      for (const name of ["claimRewards", "compound"]) expect(await excess(name, [2]), name).to.equal(0);
      expect([await excess("delegate", [2], ether(1)), await excess("getDelegator", [2, probe.target])]).to.deep.equal([
        0, 0,
      ]);
    });

    it("is enough to leave, and to withdraw", async () => {
      await stake({ pending: false });
      expect([
        await excess("undelegate", [2, ether(1), 0]),
        await excess("undelegate", [2, ether(10), 0]),
      ]).to.deep.equal([0, 0]);
      await act("undelegate", [2, ether(10), 0]);
      await monad.advanceEpochs(2, { reward: ether(18) });
      expect([
        await excess("withdraw", [2, 0]),
        await excess("getWithdrawalRequest", [2, probe.target, 0]),
      ]).to.deep.equal([0, 0]);
    });

    it("falls short by no more than the docs say, to leave with two pending stakes and a validator's first rewards", async () => {
      const id = await monad.addValidator({ stake: ether(9e6) });
      await act("delegate", [1], ether(1));
      await act("delegate", [id], ether(10));
      await act("delegate", [3], ether(1));
      await monad.snapshot();
      await act("delegate", [id], ether(10));
      await as(PEOPLE[1], "delegate", [id], ether(1e6));
      await monad.advanceEpochs(2);
      await (epochBlocks ? kit.send("hardhat_mine", "0x10") : monad.reward(id));
      for (const amount of [2, 20]) expect(await excess("undelegate", [id, ether(amount), 0])).to.be.at.most(15_000);
      expect([
        await excess("delegate", [id], ether(1)),
        await excess("compound", [id]),
        await excess("claimRewards", [id]),
      ]).to.deep.equal([0, 0, 0]);
      await act("getDelegator", [id, probe.target]);
      expect(await excess("undelegate", [id, ether(20), 0]), "once it is settled").to.equal(0);
    });

    it("falls short by no more than the docs say, to register", async () => {
      const keys = { secpPrivateKey: word(1), blsPrivateKey: word(1) };
      const signed = signValidatorPayload({ ...keys, authAddress: PEOPLE[2], stake: ether(1e7), commission: 1n });
      expect(await excess("addValidator", signed, ether(1e7))).to.be.within(1, 830_000);
    });

    it("pays the same for requests that were squeezed to fit it", async () => {
      await stake({ pending: false });
      const outcomes = [];
      for (const gas of [2e6, FLAT.undelegate + 10_000]) {
        const snapshot = await kit.send("evm_snapshot");
        await act("undelegate", [2, ether(10), 0], 0n, gas);
        const seen = [await precompile.read("getWithdrawalRequest", [2, probe.target, 0])];
        await as(PEOPLE[0], "undelegate", [2, ether(1), 0]);
        await monad.advanceEpochs(2, { reward: ether(18) });
        await act("withdraw", [2, 0]);
        outcomes.push([...seen, await kit.provider.getBalance(probe), await precompile.read("getValidator", [2])]);
        await kit.send("evm_revert", snapshot);
      }
      expect(outcomes[0][0][0]).to.equal(ether(10));
      expect(outcomes[1]).to.deep.equal(outcomes[0]);
    });
  });
}
