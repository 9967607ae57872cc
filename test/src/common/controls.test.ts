import { expect } from "chai";
import hre from "hardhat";
import { privateKeyToAccount } from "viem/accounts";
import { ether, errorOf, isolate, rpc, viemClients } from "../../helpers/chain";
import { warningsOf } from "../../helpers/hosts";

const { ethers, stakesim } = hre;
const { monad, sei, fenine, ethereum } = stakesim;

const messageOf = async (call) => (await errorOf(call)).message;

describe("A control", () => {
  isolate();

  it("refuses a surplus argument, and does nothing", async () => {
    const before = await monad.epoch();
    expect(await messageOf(monad.nextEpoch(3))).to.equal(
      "monad.nextEpoch takes no arguments, and was given 1. Its form is monad.nextEpoch()",
    );
    expect(await messageOf(rpc("stakesim_monad_nextEpoch", 3))).to.include("takes no arguments");
    expect(await messageOf(monad.reward(1, 1n, 1n))).to.include("monad.reward(validatorId, amount?)");
    expect(await monad.epoch()).to.deep.equal(before);
    expect(await monad.nextEpoch(undefined)).to.equal(before.epoch + 1n);
  });

  it("can be given to map, and takes no index for an amount", async () => {
    const balance = () => ethers.provider.getBalance("0x0000000000000000000000000000000000001000");
    const before = await balance();
    await Promise.all([1, 2].map(monad.reward));
    expect((await balance()) - before).to.equal(ether(36));
  });

  it("names a missing or misspelt field", async () => {
    const [validator] = await sei.validators();
    expect(await messageOf(sei.slash(validator, {}))).to.include("sei.slash.factor must be text");
    expect(await messageOf(monad.advanceEpochs(2, 5n))).to.equal(
      "monad.advanceEpochs takes an object in place of 5n. Its form is monad.advanceEpochs(count, { reward? })",
    );
    expect(await messageOf(rpc("stakesim_monda_nextEpoch"))).to.include("The chains are monad, sei");
    expect(await messageOf(fenine.nextEpoch({ rewards: 1n }))).to.include('no field "rewards". It takes: reward');
    expect(await messageOf(monad.nextEpochs())).to.include('no control "nextEpochs". It has: nextEpoch, ');
  });

  it("takes whatever has an address", async () => {
    const [signer] = await ethers.getSigners();
    const contract = await ethers.deployContract("Probe");
    const account = privateKeyToAccount(`0x${"11".repeat(32)}`);
    const forms = [
      [signer, signer.address],
      [contract, contract.target],
      [new ethers.NonceManager(signer), signer.address],
      [account, account.address],
      [viemClients(undefined, account).wallet, account.address],
      // An ethers 5 contract that has a function of that name.
      [{ address: signer.address, getAddress: () => contract.target }, signer.address],
    ];
    for (const [withdrawalAddress, address] of forms) {
      const [made] = await ethereum.addValidators({ withdrawalAddress, active: true });
      expect((await ethereum.validator(made)).withdrawalAddress).to.equal(address);
    }
  });

  it("does not show a wallet that is in the wrong place, and tells of a missing await", async () => {
    expect(await messageOf(monad.reward(1, ethers.Wallet.createRandom()))).to.match(/, not this object$/);
    for (const control of [ethereum.importValidators, sei.importState])
      expect(await messageOf(control("https://node.invalid/secret"))).to.include("in place of text.");
    expect(await messageOf(ethereum.addStakingModule(Promise.resolve("0x")))).to.include("needs an await");
  });

  it("takes a safe integer for a bigint, and no number that has lost digits", async () => {
    const [made] = await ethereum.addValidators({ amountGwei: 33e9, count: 1n, active: true });
    expect((await ethereum.validator(made)).balanceGwei).to.equal(33_000_000_000n);
    expect(await messageOf(monad.reward(1, 18e18))).to.include("It has lost digits as a number: make it a bigint");
    expect(await messageOf(rpc("stakesim_monad_reward", 1, 18e18))).to.include("put it in quotes");
    for (const wrong of [1.5, -1, "5", NaN]) expect(await messageOf(monad.reward(1, wrong))).to.include("of wei");
  });

  it("does not take a commission in percent for one of 1e18 in silence", async () => {
    expect(await messageOf(monad.addValidator({ commission: 5 }))).to.include("1e18 is 100%");
    const warnings = await warningsOf(async () => {
      await monad.addValidator({ commission: ether("0.05") });
      await monad.addValidator({ commission: 5n });
    });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include("a commission of 5n is almost none");
  });

  it("reads JSON by each parameter's type, and not by its look", async () => {
    const made = await rpc("stakesim_sei_addValidator", {
      moniker: "007",
      commissionMaxRate: "1",
      stake: "2000000000000000000000",
      operator: null,
    });
    expect(made.description).to.include("007");
    expect(made).to.include({ tokens: "2000000000", commissionMaxRate: "1.000000000000000000" });
    expect(await messageOf(rpc("stakesim_sei_jail", "123"))).to.include("bech32");

    const [{ pubkey }] = await ethereum.addValidators({ active: true });
    const { index } = await ethereum.validator(pubkey);
    for (const form of [index, String(index), pubkey, pubkey.slice(2), { pubkey }])
      expect((await rpc("stakesim_ethereum_validator", form)).pubkey).to.equal(pubkey);
    expect(await rpc("stakesim_ethereum_reportExits", [String(index)], { nodeOperatorId: "7" })).to.have.property(
      "oracle",
    );
  });
});
