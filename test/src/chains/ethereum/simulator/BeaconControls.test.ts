import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import {
  buildDepositTransactions,
  DEPOSIT_CONTRACT_ADDRESS as depositContract,
  generateDeposits,
  WITHDRAWAL_REQUEST_ADDRESS,
} from "../../../../../src/chains/ethereum";
import { addressAt, balanceOf, errorOf, ether, rpc } from "../../../../helpers/chain";
import { beaconBehindHardhat, codes, GWEI } from "../../../../helpers/consensus";
import { MNEMONIC as mnemonic } from "../../../../helpers/deposits";
import { deployGateway } from "../../../../helpers/gateway";
import { consolidate } from "../../../../helpers/requests";

const { ethereum } = stakesim;

describe("The beacon chain behind Hardhat", () => {
  const state = beaconBehindHardhat();
  const { seat, send } = state;
  let owner, signer;
  before(() => ({ owner, signer } = state));

  it("takes a batch deposit to the end: active, the gateway, EIP-7002, and the ether in the vault", async () => {
    const { gateway, vault } = await deployGateway();
    const batch = await ethers.deployContract("BatchDeposit", [depositContract]);
    const deposits = generateDeposits({ mnemonic, count: 20, withdrawalAddress: vault.target as string });
    const [{ to, data, value }] = buildDepositTransactions(deposits, { batchDeposit: batch.target as `0x${string}` });
    await signer.sendTransaction({ to, data, value });
    await ethereum.advanceUntil(deposits[19], "active_ongoing");
    await ethereum.advanceEpochs(256);
    await gateway.triggerFullWithdrawals(
      deposits.map(({ pubkey }) => [1, 0, pubkey]),
      signer,
      0,
      { value: 20 },
    );
    await ethereum.advanceUntil(deposits[19].pubkey, "withdrawal_done");

    const all = await ethereum.validators();
    // 256 ETH of churn lets eight in, and eight out, in an epoch. Those in last are the youngest.
    expect(all.map(({ exitEpoch }) => exitEpoch - all[0].exitEpoch).join("")).to.equal("00000000111111112222");
    const epochsActive = all.reduce((sum, each) => sum + each.exitEpoch - each.activationEpoch, 0);
    // 347 gwei for each ETH at 34M, and 54/64 of that, rounded for each of the three flags.
    const perEpoch = [14, 26, 14].reduce((sum, weight) => sum + Math.floor((32 * 347 * weight) / 64), 0);
    expect(await balanceOf(vault)).to.be.closeTo(ether(640) + BigInt(epochsActive * perEpoch) * GWEI, 1000n * GWEI);
    expect(await balanceOf(vault)).to.equal(all.reduce((sum, { withdrawnGwei }) => sum + withdrawnGwei * GWEI, 0n));
    expect(await ethereum.dropped()).to.deep.equal([]);
    expect((await ethereum.withdrawalRequests()).every(({ dequeued }) => dequeued)).to.equal(true);
    expect(await ethers.provider.call({ to: WITHDRAWAL_REQUEST_ADDRESS })).to.equal(ethers.toBeHex(1, 32));
  });

  it("runs a whole life from the controls, and pays a contract without calling it", async () => {
    const refuser = addressAt(0xdead01);
    await rpc("hardhat_setCode", refuser, "0xfe");
    const [made] = await ethereum.addValidators({ count: 1, withdrawalAddress: refuser });
    await expect(ethereum.validator(made.pubkey)).to.be.refusedWith("is still pending");
    expect((await ethereum.queues()).deposits).to.have.length(1);
    await ethereum.advanceUntil(made.pubkey, "active_ongoing");
    await ethereum.advanceEpochs(255);
    await expect(ethereum.exit(made.pubkey)).to.be.refusedWith("active for 255 of the 256 epochs required");
    await ethereum.advanceEpochs(1);
    expect((await ethereum.exit(made.pubkey)).status).to.equal("active_exiting");
    await ethereum.advanceUntil(made.pubkey, "withdrawal_done");

    const paid = await ethereum.withdrawals(0);
    expect(paid.at(-1).amountGwei).to.equal(32n * GWEI);
    expect(await balanceOf(refuser)).to.equal(paid.reduce((sum, { amountGwei }) => sum + amountGwei * GWEI, 0n));
  });

  it("switches a validator to 0x02 and consolidates another into it", async () => {
    const [source, target] = await seat({ count: 2 });
    await consolidate(owner, target.pubkey, target.pubkey);
    await ethereum.advanceEpochs(256);
    await consolidate(owner, source.pubkey, target.pubkey);
    await ethereum.advanceUntil(source, "withdrawal_done");
    expect([(await ethereum.validator(target)).effectiveBalanceGwei, await codes()]).to.deep.equal([64n * GWEI, []]);
  });

  it("pays a block's tips to the fee recipient, and only to one that is set", async () => {
    const recipient = addressAt(0xfee);
    const [withOne, without] = [...(await seat({ feeRecipient: recipient })), ...(await seat())];
    await ethereum.propose(withOne, { tipsGwei: 7n });
    expect((await ethereum.propose(without)).tipsGwei).to.equal(0n);
    await ethereum.setFeeRecipient(without, recipient);
    await ethereum.propose(without);
    expect(await balanceOf(recipient)).to.equal(ether("0.020000007"));
    await ethereum.setOnline(withOne, false);
    await expect(ethereum.propose(withOne)).to.be.refusedWith("is offline");
  });

  it("charges an offline validator, and a slashed one at once", async () => {
    await seat({ count: 2 });
    await ethereum.setOnline(0, false);
    const { epoch } = await ethereum.clock();
    expect((await ethereum.slash(1)).balanceGwei).to.equal(32n * GWEI - (32n * GWEI) / 4096n);
    await expect(ethereum.slash(1)).to.be.refusedWith("cannot be slashed");
    expect((await ethereum.validator(1)).withdrawableEpoch).to.equal(epoch + 8192);
    const { rewardsGwei } = await ethereum.advanceEpochs(2).then(() => ethereum.validator(0));
    await ethereum.advanceEpochs(10);
    expect((await ethereum.validator(0)).rewardsGwei - rewardsGwei).to.equal(
      -10n * ((32n * 347n * 14n) / 64n + (32n * 347n * 26n) / 64n),
    );
  });

  it("says why a status cannot come, and lets no time pass", async () => {
    const [bls] = await seat({ withdrawalAddress: undefined });
    const { pubkey } = await send({ amountGwei: 31n * GWEI });
    await send({ amountGwei: GWEI });
    await ethereum.advanceEpochs(256);
    await ethereum.exit(bls);
    const block = await ethers.provider.getBlockNumber();
    for (const [who, status, reason] of [
      [pubkey, "active_ongoing", "with a balance of 32 ETH it counts 31 ETH of the 32 ETH required"],
      [bls, "withdrawal_done", "0x00 credentials, which name no address"],
      [bls, "active_ongoing", "it is active_exiting"],
      [bls, "exited_slashed", "it has not been slashed"],
      [`0x${"11".repeat(48)}`, "active", "no deposit for it is pending"],
    ] as const)
      await expect(ethereum.advanceUntil(who, status)).to.be.refusedWith(reason);
    expect(await ethers.provider.getBlockNumber()).to.equal(block);

    await ethereum.changeCredentials(bls, addressAt(0xb15));
    await ethereum.advanceUntil(bls, "withdrawal_done");
    expect(await balanceOf(addressAt(0xb15))).to.be.above(ether(32));
  });

  it("names what is wrong with a control's arguments", async () => {
    for (const [call, message] of [
      [() => ethereum.advanceEpochs(-1), "the count must be a whole number from 0 to 1000000"],
      [() => ethereum.advanceUntil(0, "done" as never), "the status must be one of pending_initialized"],
      [() => ethereum.validator("0x12"), "the public key must be 48 bytes of hex"],
      [() => ethereum.addValidators({ amountGwei: 5n }), "must be at least 1000000000"],
      [() => ethereum.addValidators({ owner: 1 } as never), 'has no field "owner"'],
    ] as const)
      expect((await errorOf(call())).message).to.include(message);
  });
});
