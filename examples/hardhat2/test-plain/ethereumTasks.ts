// #region imports
import { expect } from "chai";
import { ethers, network, stakesim } from "hardhat";
import { startBeaconApi } from "stakesim";
import { buildExit, DEPOSIT_CONTRACT_ADDRESS, generateDeposits, preflight } from "stakesim/ethereum";
import { IDepositContract__factory } from "stakesim/typechain";
import { createWalletClient, custom } from "viem";

const { ethereum } = stakesim;
const { parseEther } = ethers;
// #endregion

describe("Ethereum", () => {
  // #region deposit
  it("activates a validator that you deposit yourself", async () => {
    const [alice] = await ethers.getSigners();
    const withdrawalAddress = ethers.Wallet.createRandom().address;
    const mnemonic = ethers.Mnemonic.entropyToPhrase(ethers.randomBytes(32));
    const [deposit] = generateDeposits({ mnemonic, withdrawalAddress });
    const { pubkey, withdrawalCredentials, signature, depositDataRoot } = deposit;

    const depositContract = IDepositContract__factory.connect(DEPOSIT_CONTRACT_ADDRESS, alice);
    await depositContract.deposit(pubkey, withdrawalCredentials, signature, depositDataRoot, {
      value: parseEther("32"),
    });
    const validator = await ethereum.advanceUntil(pubkey, "active_ongoing");
    expect(validator).to.include({ withdrawalAddress, effectiveBalanceGwei: 32_000_000_000n });
  });
  // #endregion

  // #region request
  it("drops an exit request that comes too early", async () => {
    const owner = await ethers.deployContract("ValidatorOwner");
    const [{ pubkey }] = await ethereum.addValidators({ withdrawalAddress: await owner.getAddress(), active: true });

    const { hash } = await owner.requestExit(pubkey, { value: 1n }); // The fee is 1 wei while demand is low.
    await ethereum.advanceSlots(1);
    const dropped = (await ethereum.dropped()).find(({ transactionHash }) => transactionHash === hash);
    expect(dropped?.code).to.equal("too_young");
    expect(dropped?.reason).to.contain("of the 256 epochs required");

    await ethereum.advanceEpochs(256);
    await owner.requestExit(pubkey, { value: 1n });
    await ethereum.advanceUntil(pubkey, "withdrawal_done");
    expect(await ethers.provider.getBalance(owner)).to.be.above(parseEther("32"));
  });
  // #endregion

  // #region slash
  it("takes 1/4096 of a slashed validator's stake at once", async () => {
    const [validator] = await ethereum.addValidators();
    const before = await ethereum.advanceUntil(validator, "active_ongoing");

    const after = await ethereum.slash(validator);
    expect(after.status).to.equal("active_slashed");
    expect(before.balanceGwei - after.balanceGwei).to.equal(32_000_000_000n / 4096n);
  });
  // #endregion

  // #region preflight
  it("checks a request before it is sent", async () => {
    const wallet = createWalletClient({ transport: custom(network.provider) });
    const from = (await wallet.getAddresses())[9];
    const [{ pubkey }] = await ethereum.addValidators({ withdrawalAddress: from, active: true });
    const { url: beaconUrl, close } = await startBeaconApi(stakesim); // Or the URL of a real beacon node.
    try {
      const { problem } = await preflight(beaconUrl, { kind: "exit", from, pubkey });
      expect(problem?.code).to.equal("too_young");

      await ethereum.advanceEpochs(256);
      const request = await buildExit(wallet, { from, pubkey, maxFee: 1000n, beaconUrl });
      await wallet.sendTransaction({ ...request, account: from, chain: null });
      await ethereum.advanceSlots(1);
      expect((await ethereum.validator(pubkey)).status).to.equal("active_exiting");
    } finally {
      await close();
    }
  });
  // #endregion
});
