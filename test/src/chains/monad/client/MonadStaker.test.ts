import { LocalSigner } from "@chorus-one/signer-local";
import { KeyType } from "@chorus-one/signer";
import { expect } from "chai";
import { ethers, network, stakesim } from "hardhat";
import { createPublicClient, createWalletClient, custom, http, parseTransaction } from "viem";
import { hardhat } from "viem/chains";
import { simulate } from "../../../../../src";
import { isValidValidatorId, isValidWithdrawalId, MonadStaker } from "../../../../../src/chains/monad";
import { actAs, addressAt, collect, errorOf, ether, isolate } from "../../../../helpers/chain";
import { MONAD, monadStaking } from "../../../../helpers/precompiles";
import { startHardhatNode } from "../../../../helpers/processes";

const ALICE = "0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266";
const POSITION = { delegatorAddress: ALICE, validatorId: 1 };
const fails = async (promise, message) => expect((await errorOf(promise)).message).to.equal(message);

describe("MonadStaker", () => {
  describe("over HTTP, with Chorus One's local signer @process", () => {
    let node, staker, signer, monad, client;
    const run = async (building, options = {}) => {
      const { signedTx } = await staker.sign({ signer, signerAddress: ALICE, ...(await building), ...options });
      const { status, receipt } = await staker.getTxStatus(await staker.broadcast({ signedTx }));
      expect(status).to.equal("success");
      return { receipt, sent: parseTransaction(signedTx) };
    };

    before(async () => {
      node = await startHardhatNode();
      client = createPublicClient({ transport: http(node.url) });
      ({ monad } = await simulate(client));
      staker = new MonadStaker({ rpcUrl: node.url });
      await staker.init();
      const mnemonic = "test test test test test test test test test test test junk";
      signer = new LocalSigner({
        mnemonic,
        accounts: [{ hdPath: "m/44'/60'/0'/0/0" }],
        keyType: KeyType.SECP256K1,
        addressDerivationFn: MonadStaker.getAddressDerivationFn(),
      });
      await signer.init();
    });
    after(() => node.stop());

    it("stakes, compounds, claims, unstakes and withdraws", async () => {
      const { sent } = await run(staker.buildStakeTx({ validatorId: 1, amount: "9000" }), {
        defaultPriorityFee: "0.000000003",
      });
      expect(sent).to.deep.include({ type: "eip1559", chainId: 31337, maxPriorityFeePerGas: 3_000_000_000n });
      expect(sent.accessList[0].storageKeys).to.deep.equal([`0xc1c17d208d${"0".repeat(54)}`]);
      expect(await staker.getDelegator(POSITION)).to.include({ stake: 0n, deltaStake: ether(9000), deltaEpoch: 2n });

      await monad.nextEpoch();
      await monad.reward(1n, ether(10_009));
      await run(staker.buildCompoundTx(POSITION));
      expect((await staker.getDelegator(POSITION)).deltaStake).to.equal(ether(8.55));
      await monad.reward(1n, ether(10_009));
      await run(staker.buildClaimRewardsTx(POSITION));

      const request = { ...POSITION, withdrawalId: await staker.getFreeWithdrawalId(POSITION) };
      await run(staker.buildUnstakeTx({ ...request, amount: "9000" }));
      await monad.nextEpoch();
      await fails(
        staker.buildWithdrawTx(request),
        "Withdrawal not ready. Current epoch: 3, Withdrawal epoch: 3. It can be withdrawn from epoch 4.",
      );
      await monad.nextEpoch();
      const before = await client.getBalance({ address: ALICE });
      const { receipt } = await run(staker.buildWithdrawTx(request));
      expect(
        (await client.getBalance({ address: ALICE })) + receipt.gasUsed * receipt.effectiveGasPrice - before,
      ).to.equal(ether(9000));
    });

    it("fails in sign for a call that would revert, with the node's reason", async () => {
      await expect(run(staker.buildStakeTx({ validatorId: 99, amount: "1" }))).to.be.rejectedWith(
        "Monad delegate: unknown validator (id 99",
      );
    });

    it("reports a failed and an unknown transaction", async () => {
      await createWalletClient({ account: ALICE, chain: hardhat, transport: http(node.url) })
        .sendTransaction({ to: MONAD, gas: 100_000n })
        .catch(() => undefined);
      const [txHash] = (await client.getBlock()).transactions;
      expect((await staker.getTxStatus({ txHash })).status).to.equal("failure");
      expect(await staker.getTxStatus({ txHash: ethers.ZeroHash })).to.deep.equal({ status: "unknown", receipt: null });
    });

    it("keeps the simulators' own requests out of the node's log", () => {
      expect(node.log())
        .to.contain("eth_sendRawTransaction")
        .and.not.to.match(/hardhat_setCode|hardhat_setBalance|debug_traceCall/);
    });
  });

  describe("over a viem transport", () => {
    let staker, staking;

    isolate();
    before(async () => {
      staker = new MonadStaker({ transport: custom(network.provider) });
      await staker.init();
      staking = await monadStaking();
      await staking.delegate(1, { value: ether(5) });
      await stakesim.monad.nextEpoch();
      await staking.undelegate(1, ether(1), 0);
    });

    it("builds the SDK's own example", async () => {
      const accessList = [{ address: "0x000000000000000000000000000000000000dEaD", storageKeys: [ethers.id("me")] }];
      expect(await staker.buildStakeTx({ validatorId: 999, amount: "0.5", referrer: ethers.id("me") })).to.deep.equal({
        tx: { to: MONAD, data: `0x84994fec${"3e7".padStart(64, "0")}`, value: 500000000000000000n, accessList },
      });
      expect([0, 2 ** 53, -1, 1.5, 2 ** 64, 1n].map(isValidValidatorId)).to.deep.equal([
        true,
        true,
        false,
        false,
        false,
        false,
      ]);
      expect([0, 255, 256].map(isValidWithdrawalId)).to.deep.equal([true, true, false]);
    });

    it("refuses in the SDK's words and order", async () => {
      const stake = (amount, validatorId = 1) => staker.buildStakeTx({ validatorId, amount });
      await fails(new MonadStaker({ rpcUrl: "" }).getEpoch(), "MonadStaker not initialized, call init() to initialize");
      await fails(stake("", -1), "Invalid validator ID: -1");
      await fails(
        stake(1n),
        'Amount must be a string, denominated in MON. e.g. "1.5" - 1.5 MON. You can use `formatEther` to convert a `bigint` to a string',
      );
      await fails(stake(1), 'Amount must be a string, denominated in MON. e.g. "1.5" - 1.5 MON.');
      await fails(stake(""), "Amount cannot be empty");
      for (const amount of ["abc", "1e3", "1,5", " 1"])
        await fails(stake(amount), 'Amount must be a valid number denominated in MON. e.g. "1.5" - 1.5 MON');
      for (const amount of ["0", "-1"]) await fails(stake(amount), "Amount must be greater than 0");

      const unstake = (changes) => staker.buildUnstakeTx({ ...POSITION, withdrawalId: 1, amount: "4.50", ...changes });
      await fails(unstake({ delegatorAddress: "0x12", validatorId: -1 }), "Invalid delegator address: 0x12");
      await fails(unstake({ withdrawalId: 256 }), "Invalid withdrawal ID: 256. Must be 0-255.");
      await fails(
        unstake({ withdrawalId: 0, amount: "" }),
        "Withdrawal request ID 0 already exists for this validator",
      );
      await fails(unstake({}), "Insufficient stake. Current: 4 MON, Requested: 4.50 MON");

      const withdraw = (withdrawalId) => staker.buildWithdrawTx({ ...POSITION, withdrawalId });
      await fails(withdraw(256), "Invalid withdrawal ID: 256");
      await fails(withdraw(1), "No withdrawal request found for ID 1");
      await fails(withdraw(0), "Withdrawal not ready. Current epoch: 2, Withdrawal epoch: 3");
      await fails(staker.buildCompoundTx(POSITION), "No rewards available to compound");
      await fails(staker.buildClaimRewardsTx(POSITION), "No rewards available to claim");
    });

    it("builds nothing with dust that the chain would refuse", async () => {
      await fails(
        staker.buildStakeTx({ validatorId: 1, amount: "0.000000000999999999" }),
        "Amount must be at least 0.000000001 MON",
      );
      await stakesim.monad.reward(1n, 10n ** 12n);
      await expect(staking.compound(1)).to.be.refusedWith("delegation is too small");
      await expect(staker.buildCompoundTx(POSITION)).to.be.rejectedWith("too small to compound");
      expect((await staker.buildClaimRewardsTx(POSITION)).tx.data).to.match(/^0xa76e2ca5/);
    });

    it("lists open withdrawals and finds a free id @heavy", async () => {
      await stakesim.monad.advanceEpochs(2);
      for (const id of [1, 255]) await staking.undelegate(1, ether(1), id);
      const open = await staker.getOpenWithdrawals(POSITION);
      expect(
        open.map(({ withdrawalId, claimableFromEpoch, isClaimable }) => [
          withdrawalId,
          claimableFromEpoch,
          isClaimable,
        ]),
      ).to.deep.equal([
        [0, 4n, true],
        [1, 6n, false],
        [255, 6n, false],
      ]);
      expect(await staker.getFreeWithdrawalId(POSITION)).to.equal(2);
    });

    it("pages to the end, even if the list changes on the way @heavy", async () => {
      const added = [];
      for (let i = 0; i < 101; i++)
        added.push(Number(await stakesim.monad.addValidator({ authAddress: addressAt(0xaa) })));
      expect(await collect(staker.iterateValidators({ set: "execution" }))).to.deep.equal([1, 2, 3, ...added]);
      expect(await collect(staker.iterateValidators())).to.deep.equal([1, 2, 3]);
      expect(await collect(staker.iterateDelegators({ validatorId: 4 }))).to.deep.equal([addressAt(0xaa)]);

      await stakesim.monad.nextEpoch();
      const iterator = staker.iterateDelegations({ delegatorAddress: addressAt(0xaa) });
      const { value: first } = await iterator.next();
      await staking.connect(await actAs(addressAt(0xaa))).undelegate(added.at(-51), ether(10_000_000), 0);
      expect([first, ...(await collect(iterator))]).to.deep.equal(added.reverse());
    });
  });
});
