import { expect } from "chai";
import { ethers } from "hardhat";
import { WITHDRAWAL_REQUEST_ADDRESS as REQUESTS } from "../../../src/chains/ethereum/client/constants";
import { actAs, balanceOf, fund, isolate, rpc } from "../../helpers/chain";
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

  it("logs a withdrawal, and passes on a wallet's reason for refusing it", async () => {
    const wallet = await ethers.deployContract("Payee");
    const owned = await vaultOwnedBy(wallet);
    await expect(owned.withdrawWithdrawals(40)).to.emit(owned, "WithdrawalsWithdrawn").withArgs(wallet, 40);
    await wallet.refuse();
    await refuses(owned.withdrawWithdrawals(1), "TransferFailed", wallet.interface.encodeErrorResult("Refused"));
  });

  describe("with an owner that refuses unknown functions by an error of its own", () => {
    const BATCH = ethers.zeroPadBytes("0x01", 32);
    const batchOf = (to, name, ...args) =>
      ethers.AbiCoder.defaultAbiCoder().encode(
        ["(address,uint256,bytes)[]"],
        [[[to.target, 0, to.interface.encodeFunctionData(name, args)]]],
      );

    it("pays OpenZeppelin's AccountERC7579", async () => {
      const account = await ethers.deployContract("ModularAccount");
      const owned = await vaultOwnedBy(account);
      await expect(account.execute(BATCH, batchOf(owned, "withdrawWithdrawals", 100))).to.changeEtherBalances(
        [owned, account],
        [-100, 100],
      );
    });

    it("is handed to Solady's Timelock, and pays it", async () => {
      const timelock = await ethers.deployContract("SoladyTimelock");
      await timelock.initialize(0, gateway, [gateway], [gateway], []);
      const run = async (batch) => {
        await timelock.propose(BATCH, batch, 0);
        await timelock.execute(BATCH, batch);
      };
      await fund(vault, 100n);
      await vault.connect(lido).transferOwnership(timelock);
      await run(batchOf(vault, "acceptOwnership"));
      await run(batchOf(vault, "withdrawWithdrawals", 100));
      expect([await balanceOf(vault), await balanceOf(timelock)]).to.deep.equal([0n, 100n]);
    });
  });

  it("changes owner in two steps, and is never without one", async () => {
    const [asOld, asNew] = [vault.connect(lido), vault.connect(gateway)];
    await fund(vault, 100n);
    await refuses(asNew.transferOwnership(gateway), "NotLido");
    await refuses(asOld.renounceOwnership(), "OwnerRequired");
    await asOld.transferOwnership(gateway);
    await asOld.transferOwnership(ethers.ZeroAddress);
    await refuses(asNew.acceptOwnership(), "OwnableUnauthorizedAccount", gateway);

    await expect(asOld.transferOwnership(gateway)).to.emit(vault, "OwnershipTransferStarted").withArgs(lido, gateway);
    await refuses(asNew.withdrawWithdrawals(1), "NotLido");
    await refuses(vault.connect(treasury).acceptOwnership(), "OwnableUnauthorizedAccount", treasury);
    expect(await vault.LIDO()).to.equal(lido);

    await expect(asNew.acceptOwnership()).to.emit(vault, "OwnershipTransferred").withArgs(lido, gateway);
    expect([await vault.LIDO(), await vault.TREASURY()]).to.deep.equal([gateway.address, treasury.address]);
    await refuses(asOld.withdrawWithdrawals(1), "NotLido");
    await expect(asNew.withdrawWithdrawals(100)).to.changeEtherBalance(gateway, 100);
  });

  it("lets anyone send stray tokens to the treasury", async () => {
    const [token, nft] = [
      await ethers.deployContract("StrayToken", [vault]),
      await ethers.deployContract("StrayNft", [vault]),
    ];
    await refuses(vault.recoverERC20(token, 0), "ZeroAmount");
    await refuses(vault.recoverERC20(lido, 1), "SafeERC20FailedOperation", lido);
    await expect(vault.recoverERC20(token, 60)).to.emit(vault, "ERC20Recovered").withArgs(gateway, token, 60);
    await expect(vault.recoverERC721(nft, 7)).to.emit(vault, "ERC721Recovered").withArgs(gateway, nft, 7);
    expect([await token.balanceOf(treasury), await nft.ownerOf(7)]).to.deep.equal([60n, treasury.address]);
  });

  it("sends no tokens to a former owner that was its own treasury", async () => {
    const own = await ethers.deployContract("WithdrawalVault", [gateway, gateway, gateway]);
    const token = await ethers.deployContract("StrayToken", [own]);
    await own.transferOwnership(lido);
    await own.connect(lido).acceptOwnership();
    await expect(own.recoverERC20(token, 100)).to.changeTokenBalance(token, lido, 100);
  });
});
