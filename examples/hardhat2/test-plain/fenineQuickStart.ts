import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { IFenineSystem__factory } from "stakesim/typechain";

const { fenine } = stakesim;
const { parseEther } = ethers;

describe("A delegator on Fenine", () => {
  it("stakes once invited, and earns", async () => {
    const [alice] = await ethers.getSigners();
    const system = IFenineSystem__factory.connect(await fenine.systemAddress(), alice);
    const validator = await fenine.addValidator({ stake: parseEther("19000"), commissionBps: 500 });
    await fenine.nextEpoch(); // The validator becomes active.

    const stake = () => system.stakeToValidator(validator, { value: parseEther("1000") });
    await expect(stake()).to.be.refusedWith("Not whitelisted");
    await fenine.invite(validator, alice.address);
    await stake();

    // Each validator gets 100 FEN and keeps 5%. Alice has a twentieth of the stake, so she earns 4.75 FEN.
    const validators = await fenine.validators();
    await fenine.nextEpoch({ reward: parseEther("100") * BigInt(validators.length) });
    // As the only delegator she keeps 85% of that, and then pays 10% in tax.
    await expect(system.claimDelegatorReward(validator)).to.changeEtherBalance(alice, parseEther("3.63375"));
  });
});
