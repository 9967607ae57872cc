import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { parseSei, parseUsei, SEI_GOV_ADDRESS, SEI_STAKING_ADDRESS } from "stakesim/sei";
import { ISeiGov__factory, ISeiStaking__factory } from "stakesim/typechain";

const { sei } = stakesim;
const YES = 1;

describe("Sei's governance", () => {
  it("counts a vote by the voter's stake", async () => {
    const voter = (await ethers.getSigners())[5];
    const { operatorAddress } = await sei.addValidator();
    await ISeiStaking__factory.connect(SEI_STAKING_ADDRESS, voter).delegate(operatorAddress, {
      value: parseSei("100"),
    });

    const id = await sei.openProposal();
    await ISeiGov__factory.connect(SEI_GOV_ADDRESS, voter).vote(id, YES);
    expect(await sei.votes(id)).to.deep.equal([{ voter: voter.address, yes: "1", abstain: "0", no: "0", veto: "0" }]);

    // 100 SEI is far from the quorum, which is a third of all bonded stake.
    await time.increase(time.duration.days(3));
    const { status, tallyUsei } = await sei.proposal(id);
    expect([status, tallyUsei.yes]).to.deep.equal(["rejected", parseUsei("100")]);
  });
});
