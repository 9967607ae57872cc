import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { simulate } from "../../../../../src";
import {
  buildDepositTransactions,
  DEPOSIT_CONTRACT_ADDRESS as depositContract,
  generateDeposits,
  WITHDRAWAL_REQUEST_ADDRESS,
} from "../../../../../src/chains/ethereum";
import {
  actAs,
  addressAt,
  balanceOf,
  errorOf,
  ether,
  freshNode,
  inOneBlock,
  isolate,
  rpc,
} from "../../../../helpers/chain";
import { MNEMONIC as mnemonic } from "../../../../helpers/deposits";
import { deployGateway } from "../../../../helpers/gateway";
import { consolidate, withdraw } from "../../../../helpers/requests";

const { ethereum } = stakesim;
const GWEI = 10n ** 9n;
const withdrawalAddress = addressAt(0xabc);
const codes = async (options?) => (await ethereum.dropped(options)).map(({ code }) => code);

describe("The beacon chain behind Hardhat", () => {
  isolate();
  let signer, owner;
  before(async () => ([signer, owner] = [(await ethers.getSigners())[0], await actAs(withdrawalAddress)]));
  const send = (options) => {
    const [deposit] = generateDeposits({ mnemonic, withdrawalAddress, ...options });
    const [{ to, data, value }] = buildDepositTransactions([deposit], { depositContract });
    return signer.sendTransaction({ to, data, value }).then(({ hash }) => ({ ...deposit, hash }));
  };
  const seat = (options = {}) => ethereum.addValidators({ withdrawalAddress, active: true, ...options });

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

  describe("time", () => {
    it("keeps slots and block time in step, whoever moves it", async () => {
      await seat();
      const start = await ethereum.advanceSlots(1);
      const before = await balanceOf(withdrawalAddress);
      await time.increase(100 * 384);
      expect(await balanceOf(withdrawalAddress)).to.be.above(before);
      expect((await ethereum.clock()).epoch).to.equal(start.epoch + 100);
      const block = await ethers.provider.getBlockNumber();
      const end = await ethereum.advanceEpochs(3);
      expect([await time.latest(), await ethers.provider.getBlockNumber()]).to.deep.equal([
        end.genesisTime + 12 * end.slot,
        block + 1,
      ]);
      expect(end.finalizedEpoch).to.equal(end.epoch - 2);
    });

    it("is taken back by a revert, payments and keys included, and goes the same way again", async () => {
      await seat();
      const snapshot = await rpc("evm_snapshot");
      const live = async () => {
        const [made] = await ethereum.addValidators({ withdrawalAddress });
        await ethereum.advanceUntil(made, "active");
        await ethereum.slash(0);
        return [made.pubkey, await ethereum.validators(), await balanceOf(withdrawalAddress)];
      };
      const [before, first] = [await ethereum.validators(), await live()];
      await rpc("evm_revert", snapshot);
      expect(await ethereum.validators()).to.deep.equal(before);
      expect(await live()).to.deep.equal(first);
    });

    it("adds up controls that run at once", async () => {
      const { epoch } = await ethereum.clock();
      const made = await Promise.all([seat(), seat(), seat(), ethereum.advanceEpochs(2), ethereum.advanceEpochs(3)]);
      expect(new Set(made.slice(0, 3).map(([{ pubkey }]) => pubkey)).size).to.equal(3);
      expect((await ethereum.clock()).epoch).to.equal(epoch + 5);
    });

    it("stands still for the part of a jump that is beyond a million epochs @heavy", async () => {
      const constants = { SLOTS_PER_EPOCH: 1, SYNC_COMMITTEE_SIZE: 1, PROPOSER_WEIGHT: 0, SYNC_REWARD_WEIGHT: 0 };
      const { provider, ethereum } = await simulate(await freshNode(), { ethereum: { validators: 1, constants } });
      await provider.request({ method: "evm_mine", params: [2 ** 36] });
      // 32 × 347 × 54 / 64 gwei for each epoch.
      expect((await ethereum.validator(0)).rewardsGwei / 9369n).to.be.closeTo(1_000_000, 2);
      expect((await ethereum.clock()).timestamp).to.be.closeTo(2 ** 36, 12);
    });
  });

  describe("dropped", () => {
    it("has a deposit that was signed for another network, which a good one can follow", async () => {
      const { hash, pubkey } = await send({ network: "mainnet" });
      await expect(ethereum.advanceUntil(pubkey, "active_ongoing")).to.be.refusedWith(
        "will ignore this: the deposit's signature is for mainnet",
      );
      await ethereum.advanceEpochs(5);
      expect(await ethereum.dropped()).to.have.length(1);
      expect((await ethereum.dropped())[0]).to.include({
        kind: "deposit",
        code: "invalid_signature",
        pubkey,
        transactionHash: hash,
        reason:
          "the deposit's signature is for mainnet (fork version 0x00000000), not for hoodi (fork version 0x10000910): its 32 ETH is lost",
      });
      await send({});
      expect((await ethereum.advanceUntil(pubkey, "pending_queued")).balanceGwei).to.equal(32n * GWEI);
    });

    it("has an exit request before 256 epochs, whose fee stays lost", async () => {
      const [{ pubkey }] = await seat();
      await ethereum.advanceEpochs(12);
      const { hash } = await withdraw(owner, pubkey);
      const [drop] = await ethereum.dropped();
      expect(drop).to.include({ code: "too_young", transactionHash: hash });
      expect(drop.reason).to.equal("validator 0 has been active for 12 of the 256 epochs required");
      expect(await balanceOf(WITHDRAWAL_REQUEST_ADDRESS)).to.equal(1n);
      await expect(ethereum.advanceUntil(pubkey, "withdrawal_done")).to.be.refusedWith(
        /nothing has made it exit.*12 of the 256/,
      );
    });

    it("has an exit and a consolidation with a partial withdrawal pending, even from the same block", async () => {
      const [source, target] = await seat({ count: 2, compounding: true, amountGwei: 40n * GWEI });
      await ethereum.advanceEpochs(256);
      await inOneBlock(async () => {
        await withdraw(owner, source.pubkey, 5n * GWEI);
        await withdraw(owner, source.pubkey);
        await consolidate(owner, source.pubkey, target.pubkey);
      });
      expect((await ethereum.dropped()).map(({ kind, code }) => `${kind} ${code}`)).to.deep.equal([
        "withdrawal partial_withdrawal_pending",
        "consolidation partial_withdrawal_pending",
      ]);
      await expect(ethereum.exit(source)).to.be.refusedWith("a partial withdrawal of 5 ETH pending");
      const before = await balanceOf(withdrawalAddress);
      await ethereum.advanceEpochs(261);
      expect((await balanceOf(withdrawalAddress)) - before).to.equal(ether(5));
    });

    it("has what was only partly done, on request", async () => {
      const { pubkey } = await send({ compounding: true, amountGwei: 33n * GWEI });
      await send({ withdrawalAddress: signer.address });
      await ethereum.advanceEpochs(280);
      await withdraw(owner, pubkey, 2n ** 64n - 1n);
      expect([await codes(), await codes({ partly: true })]).to.deep.equal([
        [],
        ["credentials_ignored", "amount_reduced"],
      ]);
    });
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

  it("takes its options, starts again after a reset, and is shared by a second attachment @heavy", async () => {
    const node = await freshNode();
    const options = {
      ethereum: { network: "mainnet", validators: 2, constants: { SHARD_COMMITTEE_PERIOD: 1 } },
    } as const;
    const [first, second] = [await simulate(node, options), await simulate(node, { ethereum: true })];
    const [account] = await node.send("eth_accounts");
    const balance = async () => BigInt(await node.send("eth_getBalance", [account, "latest"]));
    const before = await balance();
    expect((await second.ethereum.addValidators())[0].networkName).to.equal("mainnet");
    await first.ethereum.advanceEpochs(1);
    await second.ethereum.exit(0);
    await first.ethereum.advanceUntil(0, "withdrawal_done");
    const all = await second.ethereum.validators();
    expect((await balance()) - before).to.equal((all[0].withdrawnGwei + all[1].withdrawnGwei) * GWEI);

    await first.provider.request({ method: "hardhat_reset", params: [] });
    expect((await first.ethereum.validators()).map(({ status }) => status)).to.deep.equal([
      "active_ongoing",
      "active_ongoing",
    ]);
    const wrong = simulate(await freshNode(), { ethereum: { constants: { SLOTS_PER_EPOCH: 0 } } });
    expect((await errorOf(wrong)).message).to.include("stakesim.ethereum.constants.SLOTS_PER_EPOCH must be");
  });
});
