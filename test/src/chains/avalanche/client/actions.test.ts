import { expect } from "chai";
import { ethers } from "hardhat";
import { privateKeyToAccount } from "viem/accounts";
import * as sdk from "../../../../../src/chains/avalanche";
import { AVAX, DAY, fails, onFreshNode } from "../../../../helpers/avalanche";
import { ether, viemClients } from "../../../../helpers/chain";

const YEAR = 31_536_000n;

describe("The Avalanche client @heavy @slow", () => {
  const kit = onFreshNode();
  const onPChain = async (nodeId) =>
    (await kit.avalanche.validators()).find((validator) => validator.nodeId === nodeId);
  const heights = async () => [await kit.send("eth_blockNumber"), (await kit.platform("getHeight")).height].map(Number);

  async function delegate(validator, stakeAmount = ether(50)) {
    const parameters = {
      ...validator,
      initiateTxHash: await sdk.initiateDelegatorRegistration({ ...validator, stakeAmount }),
    };
    return { ...parameters, delegationID: (await sdk.parseDelegatorReceipt(parameters)).delegationID };
  }

  async function remove(validator) {
    const initiateRemovalTxHash = await sdk.initiateValidatorRemoval(validator);
    return sdk.completeValidatorRemoval({ ...validator, initiateRemovalTxHash });
  }

  it("takes a validator and a delegation through their lives, with stake and rewards back in the vault", async () => {
    const steps = [];
    const pChainBalance = async () =>
      BigInt((await kit.platform("getBalance", { addresses: [kit.info.pChainAddress] })).balance);
    const before = await pChainBalance();
    const registration = await kit.initiate({ onProgress: (step) => steps.push(step) });
    const registeredAt = await kit.now();
    await sdk.completeValidatorRegistration(registration);
    expect(steps).to.deep.equal(
      [
        "parseInitiateReceipt",
        "checkPChainRegistration",
        "registerOnPChain",
        "collectPChainWarpSignatures",
        "submitCompleteRegistration",
      ].map((name, index) => `Step ${index + 1}/5: ${name}`),
    );
    const validator = { ...kit.clients, nodeId: registration.nodeId };

    await kit.wait(DAY);
    const delegation = await delegate(validator);
    const delegatedAt = await kit.now();
    await sdk.completeDelegatorRegistration(delegation);
    expect((await onPChain(validator.nodeId)).weight).to.equal(150_000_000n);
    expect([await kit.balanceOf(kit.vault), (await kit.avalanche.vaultBooks()).staked]).to.deep.equal([
      ether(9850),
      ether(150),
    ]);

    await kit.wait(30 * DAY);
    const provenAt = await kit.now();
    await sdk.submitUptimeProof(validator);
    await sdk.completeDelegatorRemoval({
      ...validator,
      initiateRemovalTxHash: await sdk.initiateDelegatorRemoval(delegation),
    });
    expect((await onPChain(validator.nodeId)).weight).to.equal(100_000_000n);
    await remove(validator);
    expect(await onPChain(validator.nodeId)).to.equal(undefined);

    // The delegator's fee comes to the vault too, as the validator's owner.
    const reward = (stake, seconds) => (ether(stake) * 500n * BigInt(seconds)) / (YEAR * 10_000n);
    const rewards = reward(100, provenAt - registeredAt) + reward(50, provenAt - delegatedAt);
    expect(await kit.balanceOf(kit.vault)).to.equal(ether(10_000) + rewards);
    const { staked, operatorFees } = await kit.avalanche.vaultBooks();
    expect([staked, operatorFees]).to.satisfy(
      () => staked === 0n && rewards / 10n - operatorFees <= 1n && operatorFees > 0n,
    );
    await sdk.claimOperatorFees(kit.clients);
    expect(await kit.balanceOf(kit.vault)).to.equal(ether(10_000) + rewards - operatorFees);
    // Four transactions' fees, and 512 nAVAX for each second. The rest of the 10 AVAX is back.
    const fees = before - (await pChainBalance()) - 512n * BigInt((await kit.now()) - registeredAt);
    expect(Number(fees)).to.be.within(140_000, 200_000);
  });

  it("earns nothing without an uptime proof, and nothing once the P-Chain balance is spent", async () => {
    const [unproven, unpaid] = [await kit.register(), await kit.register({ initialBalance: 512n * 1000n })];
    await kit.wait(DAY);
    await remove(unproven);
    expect(await kit.balanceOf(kit.vault)).to.equal(ether(9900));
    expect(await onPChain(unpaid.nodeId)).to.include({ balanceNavax: 0n, uptimeSeconds: 1000n });
    await sdk.submitUptimeProof(unpaid);
    await remove(unpaid);
    expect(await kit.balanceOf(kit.vault)).to.equal(ether(10_000) + (ether(5) * 1000n) / YEAR);
  });

  it("finishes each operation when it is run again after any step, and does nothing twice", async () => {
    async function interruptEverywhere(operation, steps, parameters) {
      for (let done = 1; done <= steps; done++) {
        const [snapshot, before] = [await kit.send("evm_snapshot"), await heights()];
        let prompts = 0;
        const { pChainAddress, signTransaction } = parameters.pChainSigner;
        const counted = {
          ...parameters,
          pChainSigner: { pChainAddress, signTransaction: (...args) => (prompts++, signTransaction(...args)) },
        };
        const onProgress = (step) => expect(step, "interrupted").not.to.contain(`Step ${done + 1}/`);
        const first = await operation({ ...counted, onProgress }).catch(({ message }) => message);
        const hash = await operation(counted);
        if (done === steps) expect(first).to.equal(hash);
        else expect(first).to.contain("interrupted");
        expect([prompts, ...(await heights())], `${operation.name} after step ${done}`).to.deep.equal([
          1,
          before[0] + 1,
          before[1] + 1,
        ]);
        if (done < steps) await kit.send("evm_revert", snapshot);
      }
    }
    const registration = await kit.initiate();
    const validator = { ...kit.clients, nodeId: registration.nodeId };
    await interruptEverywhere(sdk.completeValidatorRegistration, 5, registration);
    const delegation = await delegate(validator);
    await interruptEverywhere(sdk.completeDelegatorRegistration, 4, delegation);
    await kit.wait(DAY);
    await interruptEverywhere(sdk.completeDelegatorRemoval, 4, {
      ...validator,
      initiateRemovalTxHash: await sdk.initiateDelegatorRemoval(delegation),
    });
    await interruptEverywhere(sdk.completeValidatorRemoval, 5, {
      ...validator,
      initiateRemovalTxHash: await sdk.initiateValidatorRemoval(validator),
    });
    expect((await kit.avalanche.vaultBooks()).staked).to.equal(0n);
    // Long after, and past more than one page of logs.
    await kit.send("hardhat_mine", "0x1400");
    const { to } = await kit.send("eth_getTransactionReceipt", await sdk.completeValidatorRegistration(registration));
    expect(ethers.getAddress(to)).to.equal(kit.vault.target);
  });

  it("runs from its step functions, with ids looked up as needed", async () => {
    const { clients } = kit;
    const registration = await kit.initiate();
    const known = { ...clients, validationID: registration.validationID };
    expect(await sdk.resolveFromVault(clients.stakingVaultAddress, clients.publicClient)).to.deep.equal({
      kiteStakingManagerAddress: kit.staking.target,
      validatorManagerAddress: kit.manager.target,
      uptimeBlockchainID: await kit.warp.getBlockchainID(),
    });
    expect(await sdk.checkPChainRegistration(known)).to.equal(false);
    expect(await kit.platform("getTxStatus", { txID: await sdk.registerOnPChain(registration) })).to.deep.equal({
      status: "Committed",
    });
    expect([await sdk.checkPChainRegistration(known), await sdk.registerOnPChain(registration)]).to.deep.equal([
      true,
      undefined,
    ]);
    await sdk.submitCompleteRegistration({ ...clients, signedMessage: await sdk.collectPChainWarpSignatures(known) });

    const added = {
      ...clients,
      ...(await sdk.parseDelegatorReceipt(await delegate({ ...clients, nodeId: registration.nodeId }))),
    };
    await sdk.setDelegatorWeightOnPChain(added);
    await sdk.submitCompleteDelegatorRegistration({
      ...added,
      signedMessage: await sdk.collectDelegatorPChainSignatures(known),
    });
    await kit.wait(DAY);
    const lowered = {
      ...clients,
      ...(await sdk.parseDelegatorRemovalReceipt({
        ...clients,
        initiateRemovalTxHash: await sdk.initiateDelegatorRemoval(added),
      })),
    };
    await sdk.setDelegatorRemovalWeightOnPChain(lowered);
    await sdk.submitCompleteDelegatorRemoval({
      ...lowered,
      signedMessage: await sdk.collectDelegatorRemovalWarpSignatures(known),
    });
    await sdk.setWeightOnPChain({
      ...clients,
      ...(await sdk.parseRemovalReceipt({
        ...clients,
        initiateRemovalTxHash: await sdk.initiateValidatorRemoval(registration),
      })),
    });
    await kit.send("hardhat_mine", "0x1400");
    await sdk.submitCompleteRemoval({ ...clients, signedMessage: await sdk.collectRemovalWarpSignatures(known) });
    expect((await kit.avalanche.vaultBooks()).staked).to.equal(0n);
  });

  it("completes delegations in any order, and after their validator has gone", async () => {
    const validator = await kit.register();
    const [first, second, third] = [await delegate(validator), await delegate(validator), await delegate(validator)];
    await sdk.completeDelegatorRegistration(second);
    await sdk.completeDelegatorRegistration(first);
    await kit.wait(DAY);
    const leaving = { ...validator, initiateRemovalTxHash: await sdk.initiateDelegatorRemoval(first) };
    const removal = { ...validator, initiateRemovalTxHash: await sdk.initiateValidatorRemoval(validator) };
    await sdk.setWeightOnPChain({ ...removal, ...(await sdk.parseRemovalReceipt(removal)) });
    await fails(sdk.completeDelegatorRemoval(leaving), "The validator has left the P-Chain. Complete its removal");
    await sdk.completeValidatorRemoval(removal);

    await sdk.completeDelegatorRemoval(leaving);
    expect(await sdk.completeDelegatorRegistration(third)).to.equal(await sdk.completeDelegatorRegistration(third));
    const initiateRemovalTxHash = await sdk.initiateDelegatorRemoval(second);
    expect(await sdk.completeDelegatorRemoval({ ...validator, initiateRemovalTxHash })).to.equal(initiateRemovalTxHash);
    expect((await kit.avalanche.vaultBooks()).staked).to.equal(0n);
  });

  it("gets back the stake of a registration that expired", async () => {
    const registration = await kit.initiate();
    await fails(sdk.collectRemovalWarpSignatures(registration), "can be registered until");
    await kit.wait(DAY);
    await fails(
      sdk.completeValidatorRegistration(registration),
      /^\[completeValidatorRegistration\] Step 3 failed — registerOnPChain: .*warp message expired/,
    );
    await sdk.submitCompleteRemoval({
      ...registration,
      signedMessage: await sdk.collectRemovalWarpSignatures(registration),
    });
    expect(await kit.balanceOf(kit.vault)).to.equal(ether(10_000));
  });

  it("names what is wrong, and decodes the managers' errors too", async () => {
    const registration = await kit.initiate();
    const complete = (fields) => sdk.completeValidatorRegistration({ ...registration, ...fields });
    const walletClient = viemClients(kit.clients.publicClient, kit.signers[1].address).wallet;
    await fails(
      kit.initiate({ walletClient }),
      `initiateValidatorRegistration reverted: StakingVault__NotOperator (${kit.signers[1].address})`,
    );
    await fails(
      sdk.initiateValidatorRemoval(registration),
      "reverted: InvalidValidatorStatus (1). stakesim: Avalanche: InvalidValidatorStatus (the validator is PendingAdded",
    );
    await fails(
      kit.initiate({ nodeId: `${registration.nodeId.slice(0, -2)}11` }),
      "is not a node id, or its checksum is wrong",
    );
    await fails(kit.initiate({ blsKey: "0x12" }), "blsKey must be 48 bytes of hex");
    await fails(kit.initiate({ stakeAmount: 25 }), "stakeAmount must be a bigint");
    await fails(kit.initiate({ disableOwner: undefined }), "disableOwner needs a threshold and addresses");
    await fails(
      sdk.initiateValidatorRemoval({ ...kit.clients, nodeId: (await kit.avalanche.createNode()).nodeId }),
      "is not a validator of this L1",
    );
    await fails(complete({ initiateTxHash: ethers.ZeroHash }), "could not be found");
    await fails(sdk.completeDelegatorRegistration(registration), "has no StakingVault__DelegatorRegistrationInitiated");
    await fails(complete({ network: "testnet" }), 'network must be "fuji" or "mainnet"');
    await fails(complete({ network: "mainnet" }), "The simulator has");
    await fails(
      complete({ blsProofOfPossession: (await kit.avalanche.createNode()).blsProofOfPossession }),
      "invalid proof of possession",
    );
    await fails(complete({ blsProofOfPossession: "11".repeat(96) }), "couldn't parse tx");

    const pChainSigner = sdk.createLocalPChainSigner({ privateKey: "11".repeat(32), network: "fuji" });
    await fails(complete({ pChainSigner }), `${pChainSigner.pChainAddress} cannot pay`);
    for (const amount of [6n, 6n]) await kit.avalanche.fund(pChainSigner.pChainAddress, amount * AVAX);
    // With a key that signs its own EVM transactions, and two inputs.
    const account = privateKeyToAccount(ethers.id("anyone"));
    await kit.send("hardhat_setBalance", account.address, ethers.toQuantity(ether(1)));
    await complete({ pChainSigner, walletClient: viemClients(kit.clients.publicClient, account).wallet });
    expect((await kit.manager.getValidator(registration.validationID)).status).to.equal(2);
  });
});
