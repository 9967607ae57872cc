import { expect } from "chai";
import { ethers } from "hardhat";
import { WITHDRAWAL_REQUEST_ADDRESS as REQUESTS } from "../../../src/ethereum/constants";
import { actAs, fund, isolate, rpc } from "../../helpers/chain";
import { filler } from "../../helpers/deposits";

const KEY = filler("pubkey", 0, 48);

describe("WithdrawalVault", () => {
  let vault, gateway, lido, treasury;
  const refuses = (call, error, ...args) =>
    expect(call)
      .to.be.revertedWithCustomError(vault, error)
      .withArgs(...args);
  const vaultOwnedBy = async (owner) => {
    const owned = await ethers.deployContract("WithdrawalVault", [owner, treasury, gateway]);
    await fund(owned, 100n);
    return owned.connect(await actAs(owner));
  };

  isolate();
  before(async () => {
    [gateway, lido, treasury] = await ethers.getSigners();
    vault = await ethers.deployContract("WithdrawalVault", [lido, treasury, gateway]);
  });

  it("has Lido's constructor and getters", async () => {
    const getters = await Promise.all([
      vault.LIDO(),
      vault.TREASURY(),
      vault.TRIGGERABLE_WITHDRAWALS_GATEWAY(),
      vault.WITHDRAWAL_REQUEST(),
    ]);
    expect(getters).to.deep.equal([lido.address, treasury.address, gateway.address, REQUESTS]);
    for (const zero of [0, 1, 2]) {
      await refuses(
        ethers.deployContract(
          "WithdrawalVault",
          [0, 1, 2].map((i) => (i === zero ? ethers.ZeroAddress : lido)),
        ),
        "ZeroAddress",
      );
    }
  });

  it("sends a partial amount big-endian", async () => {
    await expect(vault.addWithdrawalRequests([KEY], [0x0102], { value: 1 }))
      .to.emit(vault, "WithdrawalRequestAdded")
      .withArgs(`${KEY}0000000000000102`);
  });

  it("makes its checks in Lido's order", async () => {
    await refuses(vault.connect(lido).addWithdrawalRequests([], []), "NotTriggerableWithdrawalsGateway");
    await refuses(vault.addWithdrawalRequests([], [1]), "ZeroArgument", "pubkeys");
    await refuses(vault.addWithdrawalRequests([KEY], [0, 0]), "ArraysLengthMismatch", 1, 2);
    for (const value of [0, 2])
      await refuses(vault.addWithdrawalRequests(["0x00"], [0], { value }), "IncorrectFee", 1, value);
    await refuses(vault.addWithdrawalRequests([`${KEY}00`], [0], { value: 1 }), "InvalidPublicKeyLength", `${KEY}00`);
  });

  it("says when the request contract is missing, inactive or refusing", async () => {
    await rpc("hardhat_setStorageAt", REQUESTS, "0x0", ethers.toBeHex(ethers.MaxUint256));
    await refuses(vault.getWithdrawalRequestFee(), "FeeReadFailed");
    await rpc("hardhat_setStorageAt", REQUESTS, "0x0", ethers.ZeroHash);
    await rpc("hardhat_setCode", REQUESTS, "0x");
    await refuses(vault.getWithdrawalRequestFee(), "FeeInvalidData");
    // Returns a zero word for empty calldata, and fails for any other.
    await rpc("hardhat_setCode", REQUESTS, "0x3660085760205ff35bfe");
    await refuses(vault.addWithdrawalRequests([KEY], [0]), "RequestAdditionFailed", KEY + "00".repeat(8));
  });

  it("pays only its owner, and only what it has", async () => {
    await fund(vault, 100n);
    await refuses(vault.withdrawWithdrawals(1), "NotLido");
    await refuses(vault.connect(lido).withdrawWithdrawals(0), "ZeroAmount");
    await refuses(vault.connect(lido).withdrawWithdrawals(101), "NotEnoughEther", 101, 100);
    await expect(vault.connect(lido).withdrawWithdrawals(100)).to.changeEtherBalances([vault, lido], [-100, 100]);
  });

  it("pays through receiveWithdrawals, or by plain transfer where that is missing", async () => {
    const [stub, wallet] = [await ethers.deployContract("LidoStub"), await ethers.deployContract("Payee")];
    const lidos = await vaultOwnedBy(stub);
    await expect(lidos.withdrawWithdrawals(40)).to.emit(stub, "Received").withArgs(40);
    await refuses(lidos.withdrawWithdrawals(13), "TransferFailed", stub.interface.encodeErrorResult("Closed"));
    await expect((await vaultOwnedBy(wallet)).withdrawWithdrawals(40)).to.changeEtherBalance(wallet, 40);
  });
});
