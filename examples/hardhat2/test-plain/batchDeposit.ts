// #region quickstart
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { DEPOSIT_CONTRACT_ADDRESS, generateDeposits, packRecords } from "stakesim/ethereum";
import { BatchDeposit__factory, IDepositContract__factory } from "stakesim/typechain";

it("one transaction deposits three validators", async () => {
  const [alice] = await ethers.getSigners();
  const batch = await new BatchDeposit__factory(alice).deploy(DEPOSIT_CONTRACT_ADDRESS);
  const withdrawalAddress = ethers.Wallet.createRandom().address;
  const mnemonic = ethers.Mnemonic.entropyToPhrase(ethers.randomBytes(32));
  const deposits = generateDeposits({ mnemonic, count: 3, withdrawalAddress });

  const root = await IDepositContract__factory.connect(DEPOSIT_CONTRACT_ADDRESS, alice).get_deposit_root();
  const value = ethers.parseEther("96");
  await batch.batchDepositPacked(deposits[0].withdrawalCredentials, packRecords(deposits), root, { value });

  for (const deposit of deposits) {
    const validator = await stakesim.ethereum.advanceUntil(deposit, "active_ongoing");
    expect(validator).to.include({ withdrawalAddress, effectiveBalanceGwei: 32_000_000_000n });
  }
});
// #endregion

// #region arrays
it("the batch also comes as four arrays", async () => {
  const [alice] = await ethers.getSigners();
  const batch = await new BatchDeposit__factory(alice).deploy(DEPOSIT_CONTRACT_ADDRESS);
  const withdrawalAddress = ethers.Wallet.createRandom().address;
  const mnemonic = ethers.Mnemonic.entropyToPhrase(ethers.randomBytes(32));
  const deposits = generateDeposits({ mnemonic, count: 2, withdrawalAddress });

  const sent = batch.batchDeposit(
    deposits.map(({ pubkey }) => pubkey),
    deposits.map(({ withdrawalCredentials }) => withdrawalCredentials),
    deposits.map(({ signature }) => signature),
    deposits.map(({ depositDataRoot }) => depositDataRoot),
    { value: ethers.parseEther("64") },
  );
  await expect(sent).to.changeEtherBalance(DEPOSIT_CONTRACT_ADDRESS, ethers.parseEther("64"));
});
// #endregion
