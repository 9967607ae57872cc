import { expect } from "chai";
import { ethers } from "hardhat";
import { DEPOSIT_CONTRACT_ADDRESS } from "../../../src/chains/ethereum/client/constants";
import { ether, fund, isolate, rpc } from "../../helpers/chain";
import { fakeDeposit, fakeDeposits, littleEndian, treeRoot } from "../../helpers/deposits";

describe("The deposit contract", () => {
  let contract;
  const deposit = ({ pubkey, credentials, signature, root }, value = ether(32)) =>
    contract.deposit(pubkey, credentials, signature, root, { value });

  isolate();
  before(async () => {
    contract = await ethers.getContractAt("DepositContractMock", DEPOSIT_CONTRACT_ADDRESS);
    await fund(await ethers.provider.getSigner(), 2n ** 100n);
  });

  it("starts with mainnet's empty root and follows a full tree", async () => {
    expect(await contract.get_deposit_root()).to.equal(
      "0xd70a234731285c6804c2a4f56711ddb8c82c99740f207854891028af34e27e5e",
    );
    const deposits = fakeDeposits(9);
    expect(deposits[0].root).to.equal("0x9bebce2386ae2edd0f34959762470367e522dd95d7dae72d2ffa4989c837c9d0");
    for (const [index, next] of deposits.entries()) {
      await deposit(next);
      expect(await contract.get_deposit_root()).to.equal(
        treeRoot(deposits.slice(0, index + 1).map(({ root }) => root)),
      );
      expect(await contract.get_deposit_count()).to.equal(littleEndian(index + 1));
    }
  });

  it("logs in the layout that clients insist on", async () => {
    const [{ topics, data }] = (await (await deposit(fakeDeposit(0))).wait()).logs;
    expect(topics).to.deep.equal(["0x649bbc62d0e31342afea4e5cd82d4049e7e1ee912fc0889aa790803be39038c5"]);
    expect(ethers.dataLength(data)).to.equal(576);
    expect([0, 1, 2, 3, 4].map((word) => Number(ethers.dataSlice(data, 32 * word, 32 * word + 32)))).to.deep.equal([
      160, 256, 320, 384, 512,
    ]);
  });

  it("refuses with the real contract's texts", async () => {
    const good = fakeDeposit(0);
    const cases = [
      [{ pubkey: "0x00" }, 0n, "invalid pubkey length"],
      [{ credentials: "0x00" }, 0n, "invalid withdrawal_credentials length"],
      [{ signature: "0x00" }, 0n, "invalid signature length"],
      [{}, ether(1) - 1n, "deposit value too low"],
      [{}, ether(1) + 1n, "deposit value not multiple of gwei"],
      [{}, 2n ** 64n * 10n ** 9n, "deposit value too high"],
      [{}, ether(31), "reconstructed DepositData does not match supplied deposit_data_root"],
    ];
    for (const [change, value, text] of cases)
      await expect(deposit({ ...good, ...change }, value)).to.be.revertedWith(`DepositContract: ${text}`);
    await rpc("hardhat_setStorageAt", DEPOSIT_CONTRACT_ADDRESS, "0x20", ethers.toBeHex(2 ** 32 - 1, 32));
    await expect(deposit(good)).to.be.revertedWith("DepositContract: merkle tree full");
  });

  it("keeps no record of keys, so a bad deposit cannot block one (Gnosis 33)", async () => {
    await deposit(fakeDeposit(0, { credentials: ethers.ZeroHash, gwei: 10n ** 9n }), ether(1));
    await expect(deposit(fakeDeposit(0))).to.emit(contract, "DepositEvent");
  });

  // Receipts of the bytecode that the consensus specs publish, with these counts and a node on each level below.
  for (const [count, real] of [
    [0, [120_659, 24_578, 84_726]],
    [255, [120_739, 24_578, 91_438]],
    [2_000_000, [120_729, 24_578, 50_526]],
    [2 ** 21 - 1, [120_869, 24_578, 130_137]],
  ] as const) {
    it(`costs what the real contract does, or a little more, after ${count} deposits @gas`, async () => {
      await rpc("hardhat_setStorageAt", DEPOSIT_CONTRACT_ADDRESS, "0x20", ethers.toBeHex(count, 32));
      for (let level = 0; 2 ** level <= count; level++)
        await rpc("hardhat_setStorageAt", DEPOSIT_CONTRACT_ADDRESS, ethers.toQuantity(level), ethers.id("node"));
      const sent = [await contract.get_deposit_root.send(), await contract.get_deposit_count.send()];
      for (const [index, transaction] of [...sent, await deposit(fakeDeposit(0))].entries())
        expect((await transaction.wait()).gasUsed).to.be.within(real[index], real[index] + 1500);
    });
  }

  it("supports two interfaces", async () => {
    expect(
      await Promise.all(["0x01ffc9a7", "0x85640907", "0xffffffff"].map((id) => contract.supportsInterface(id))),
    ).to.deep.equal([true, true, false]);
  });
});
