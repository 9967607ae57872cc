import * as avalanchejs from "@avalabs/avalanchejs";
import { expect } from "chai";
import { ethers } from "hardhat";
import { simulate, startAvalancheApi } from "../../../../../src";
import * as sdk from "../../../../../src/chains/avalanche";
import { packJustification } from "../../../../../src/chains/avalanche/client/warp/justification";
import { AVAX, avalancheKit, DAY, fails, NO_OWNER, onFreshNode } from "../../../../helpers/avalanche";
import { addressAt, freshNode } from "../../../../helpers/chain";

const { addTxSignatures, Context, pvm, TransferableOutput, utils } = avalanchejs;
const { getBytes } = ethers;

// Every transaction here is built, signed and sent over HTTP by avalanchejs.
describe("The P-Chain @heavy", () => {
  const kit = onFreshNode({ validators: [40e8, 26e8, 1e8, 33e8].map((weight) => ({ weight })) });
  let server, api, context, payer, nodes;
  before(async () => {
    const provider = { request: ({ method, params }) => kit.send(method, ...params) };
    server = await startAvalancheApi({ avalanche: kit.avalanche, provider } as never);
    [api, context] = [new pvm.PVMApi(server.url), await Context.getContextFromURI(server.url)];
    [payer, nodes] = [utils.bech32ToBytes(kit.info.pChainAddress), await kit.avalanche.validators()];
  });
  after(() => server.close());

  const balanceOf = async (address = kit.info.pChainAddress) =>
    (await api.getBalance({ addresses: [address] })).balance;
  const detailsOf = (id) => api.getL1Validator(sdk.toCb58(id));
  const fromManager = (payload, fields = {}) =>
    kit.message(payload, { sourceChainID: kit.info.blockchainID, sourceAddress: kit.manager.target, ...fields });
  const issueBytes = (bytes) => api.issueTx({ tx: utils.bufferToHex(utils.addChecksum(getBytes(bytes))) });

  async function build(builder, fields, changes = {}) {
    const { utxos } = await api.getUTXOs({ addresses: [kit.info.pChainAddress] });
    const unsignedTx = pvm[builder](
      { feeState: await api.getFeeState(), fromAddressesBytes: [payer], utxos, ...fields },
      { ...context, ...changes },
    );
    await addTxSignatures({ unsignedTx, privateKeys: [getBytes(kit.info.pChainPrivateKey)] });
    return unsignedTx;
  }
  const issue = async (...args) => api.issueSignedTx((await build(...args)).getSignedTx());
  const setWeight = (signed) => issue("newSetL1ValidatorWeightTx", { message: getBytes(signed) });
  const weigh = async (validationID, nonce, weight, fields = {}, signers = {}) =>
    setWeight(
      await kit.avalanche.forceSign(
        fromManager({ type: "L1ValidatorWeight", validationID, nonce, weight }, fields),
        signers,
      ),
    );

  async function registration(changes = {}) {
    const { nodeId, blsKey, blsProofOfPossession } = await kit.avalanche.createNode();
    const owner = { threshold: 1, addresses: [ethers.hexlify(payer)] };
    const fields = {
      subnetID: kit.info.subnetID,
      nodeID: sdk.parseNodeId(nodeId),
      blsPublicKey: blsKey,
      expiry: BigInt((await kit.now()) + DAY),
      weight: 7n,
    };
    const payload = sdk.packWarpPayload({
      type: "RegisterL1Validator",
      ...fields,
      remainingBalanceOwner: owner,
      disableOwner: owner,
      ...changes,
    });
    const send = async (balance = AVAX, options = {}) => {
      const message = getBytes(await kit.avalanche.forceSign(fromManager(payload), options));
      return issue("newRegisterL1ValidatorTx", { message, balance, blsSignature: getBytes(blsProofOfPossession) });
    };
    return { id: ethers.sha256(payload), nodeId, blsKey, payload, send };
  }

  it("registers, charges by the second, and refunds on removal", async () => {
    const heir = sdk.formatPChainAddress(addressAt(5), "fuji");
    const { id, nodeId, blsKey, send } = await registration({
      remainingBalanceOwner: { threshold: 1, addresses: [addressAt(5)] },
      disableOwner: { threshold: 1, addresses: [addressAt(5), addressAt(6)] },
    });
    const [before, start] = [await balanceOf(), await kit.now()];
    const { txID } = await send();
    expect((await api.getTxStatus({ txID })).status).to.equal("Committed");
    // The fees seen with avalanchejs for messages of these sizes, with four signers.
    expect(before - AVAX - (await balanceOf())).to.equal(46_870n);
    expect(await detailsOf(id)).to.include({
      nodeID: nodeId,
      publicKey: blsKey,
      weight: 7n,
      balance: AVAX,
      minNonce: 0n,
      startTime: BigInt(start),
    });
    const { subnetID } = await api.validatedBy({ blockchainID: sdk.toCb58(kit.info.blockchainID) });
    expect(
      (await api.getCurrentValidators({ subnetID, nodeIDs: [nodeId] })).validators.map(({ nodeID }) => nodeID),
    ).to.deep.equal([nodeId]);

    await kit.send("evm_mine", start + 1000);
    await weigh(id, 4n, 9n, {}, { nodeIds: nodes.map((node) => node.nodeId) });
    expect(before - AVAX - (await balanceOf())).to.equal(46_870n + 39_418n);
    expect(await detailsOf(id)).to.include({ weight: 9n, minNonce: 5n, balance: AVAX - 512_000n });
    await weigh(id, 2n ** 64n - 1n, 0n);
    expect(await balanceOf(heir)).to.equal(AVAX - 512_000n);
    await fails(detailsOf(id), "not found");
    await fails(send(), "warp message already issued");
  });

  it("refuses a registration that is replayed, expired, early, short of 67% or malformed", async () => {
    const now = BigInt(await kit.now());
    const first = await registration();
    await fails(
      first.send(AVAX, { nodeIds: nodes.slice(0, 2).map(({ nodeId }) => nodeId) }),
      "signature weight is insufficient: 6600000000 of 10000000000",
    );
    await first.send(AVAX, { nodeIds: nodes.slice(0, 3).map(({ nodeId }) => nodeId) });
    await fails(first.send(), "warp message already issued");
    const cases = [
      [{ expiry: now }, "warp message expired"],
      [{ expiry: now + 86_401n }, "warp message not yet allowed"],
      [{ weight: 0n }, "invalid weight"],
      [{ nodeID: addressAt(0) }, "invalid node ID"],
      [{ nodeID: sdk.parseNodeId(first.nodeId) }, "validates this L1 already"],
      [{ blsPublicKey: first.blsKey }, "invalid proof of possession"],
      [{ subnetID: ethers.id("other") }, "could not load the conversion"],
      [{ disableOwner: { threshold: 1, addresses: [] } }, "unspendable"],
    ];
    const before = await balanceOf();
    for (const [changes, reason] of cases) await fails((await registration(changes)).send(), reason);
    expect(await balanceOf()).to.equal(before);
  });

  it("refuses a weight that is stale, forged, from the wrong source, or the last validator's removal", async () => {
    const { validationID: id } = nodes[0];
    await weigh(id, 3n, 5n);
    await fails(weigh(id, 3n, 5n), "warp message contains stale nonce 3 must be at least 4");
    await fails(weigh(id, 2n ** 64n - 1n, 5n), "reserved for removal");
    await fails(weigh(ethers.ZeroHash, 1n, 5n), "could not load L1 validator");
    await fails(weigh(id, 4n, 5n, { sourceChainID: sdk.P_CHAIN_ID }), "wrong warp message source chain ID");
    await fails(weigh(id, 4n, 5n, { sourceAddress: kit.vault.target }), "wrong warp message source address");
    await fails(weigh(id, 4n, 5n, { networkID: 1 }), "wrong network ID");
    await fails(
      setWeight(await kit.avalanche.forceSign(fromManager((await registration()).payload))),
      "wrong payload type",
    );
    const honest = await kit.avalanche.forceSign(
      fromManager({ type: "L1ValidatorWeight", validationID: id, nonce: 4n, weight: 0x77n }),
    );
    await fails(setWeight(honest.replace("0000000000000077", "0000000000000078")), "signature is invalid");
    for (const { validationID } of nodes.slice(1)) await weigh(validationID, 0n, 0n);
    await fails(weigh(id, 4n, 0n), "attempting to remove the last L1 validator from a converted subnet");
  });

  it("keeps a validator without a balance inactive, until it is topped up or disabled", async () => {
    const { id, nodeId, send } = await registration({ weight: 60n * 10n ** 8n });
    const validationId = sdk.toCb58(id);
    await send(0n);
    await fails(weigh(id, 1n, 1n), "10000000000 of 16000000000 signed");
    await kit.wait(100);
    await issue("newIncreaseL1ValidatorBalanceTx", { validationId, balance: AVAX });
    await weigh(id, 1n, 1n);
    const { result } = await kit.post(`/ext/bc/${sdk.toCb58(kit.info.blockchainID)}/validators`, {
      method: "validators.getCurrentValidators",
      params: { nodeIDs: [nodeId] },
    });
    expect(result.validators).to.have.length(1);
    expect(result.validators[0]).to.include({
      validationID: validationId,
      weight: 1,
      isActive: true,
      isL1Validator: true,
      uptimeSeconds: 0,
      uptimePercentage: 0,
    });

    const disable = async (key) => {
      const unsigned = await build("newDisableL1ValidatorTx", { validationId, disableAuth: [0] });
      unsigned.addSignatureAt(await avalanchejs.secp256k1.sign(unsigned.toBytes(), getBytes(key)), 1, 0);
      return api.issueSignedTx(unsigned.getSignedTx());
    };
    const before = await balanceOf();
    await fails(disable(ethers.id("stranger")), "wrong signature: credential 1");
    await disable(kit.info.pChainPrivateKey);
    expect(await detailsOf(id)).to.include({ balance: 0n, weight: 1n });
    expect(Number((await balanceOf()) - before)).to.be.closeTo(1e9, 20_000);
  });

  it("moves coins only with the owner's signature, the whole fee and well-formed bytes", async () => {
    const outputs = [TransferableOutput.fromNative(context.avaxAssetID, 5n, [getBytes(addressAt(5))])];
    const transfer = (fields = {}, changes = {}) => issue("newBaseTx", { outputs, ...fields }, changes);
    const unsigned = await build("newBaseTx", { outputs });
    const bytes = ethers.hexlify(unsigned.getSignedTx().toBytes());
    await fails(
      issueBytes(bytes.replace(addressAt(5).slice(2), addressAt(6).slice(2))),
      `must be signed by ${kit.info.pChainAddress}`,
    );
    await fails(issueBytes(`${bytes}00`), "couldn't parse tx");
    await fails(issueBytes(bytes.slice(0, -2)), "couldn't parse tx");
    await fails(issueBytes(ethers.concat([unsigned.toBytes(), "0x00000000"])), "wrong number of credentials");
    await fails(issueBytes(new Uint8Array(65_537)), "tx too large");
    await fails(api.issueTx({ tx: bytes }), "invalid input checksum");
    await fails(
      transfer({ feeState: { ...(await api.getFeeState()), price: 0n } }),
      `needs ${pvm.calculateFee(unsigned.getTx(), context.platformFeeConfig.weights, 1n)} more nAVAX`,
    );
    await fails(transfer({}, { networkID: 1 }), "wrong network ID");
    await fails(transfer({ memo: Uint8Array.of(1) }), "memo exceeds maximum length");
    await fails(issue("newCreateSubnetTx", { subnetOwners: [payer] }), "CreateSubnetTx is not simulated");
    expect((await issueBytes(bytes)).txID).to.equal(sdk.toCb58(ethers.sha256(bytes)));
    expect(await balanceOf(sdk.formatPChainAddress(addressAt(5), "fuji"))).to.equal(5n);
    await fails(issueBytes(bytes), "it is spent");
  });

  it("gets from our client the bytes that avalanchejs builds, with one input and with two", async () => {
    const signer = sdk.createLocalPChainSigner({ privateKey: ethers.id("payer"), network: "fuji" });
    for (const amount of [3n, 4n]) await kit.avalanche.fund(signer.pChainAddress, amount * AVAX);
    const { utxos } = await api.getUTXOs({ addresses: [signer.pChainAddress] });
    const common = {
      feeState: await api.getFeeState(),
      fromAddressesBytes: [utils.bech32ToBytes(signer.pChainAddress)],
      utxos: utxos.sort((a, b) => Number(b.output.amount() - a.output.amount())),
    };
    let ours;
    const pChainSigner = {
      ...signer,
      signTransaction: (hex) => ((ours = `0x${hex}`), Promise.reject(new Error("seen"))),
    };

    const pending = await kit.initiate({ pChainSigner, initialBalance: 5n * AVAX });
    await fails(sdk.registerOnPChain(pending), "seen");
    const fields = {
      balance: 5n * AVAX,
      blsSignature: getBytes(pending.blsProofOfPossession),
      message: getBytes(await sdk.aggregateSignatures({ ...pending, ...pending.l1 })),
    };
    expect(ours).to.equal(ethers.hexlify(pvm.newRegisterL1ValidatorTx({ ...common, ...fields }, context).toBytes()));

    const validator = await kit.register();
    const update = await sdk.parseDelegatorReceipt({
      ...validator,
      initiateTxHash: await sdk.initiateDelegatorRegistration({ ...validator, stakeAmount: 10n ** 18n }),
    });
    await fails(sdk.setWeightOnPChain({ ...validator, ...update, pChainSigner }), "seen");
    const message = getBytes(await sdk.aggregateSignatures({ ...validator, ...update, ...update.l1 }));
    expect(ours).to.equal(ethers.hexlify(pvm.newSetL1ValidatorWeightTx({ ...common, message }, context).toBytes()));
  });

  it("answers a library with a fixed host, as the global fetch", async () => {
    const original = globalThis.fetch;
    globalThis.fetch = kit.avalanche.fetch;
    const found = await Context.getContextFromURI("http://fixed.test").finally(() => (globalThis.fetch = original));
    expect(found).to.deep.equal(context).and.to.include({ networkID: 5, hrp: "fuji" });
  });

  it("follows snapshots, and pages UTXOs", async () => {
    const address = sdk.formatPChainAddress(addressAt(5), "fuji");
    const snapshot = await kit.send("evm_snapshot");
    await Promise.all([1n, 2n, 4n].map((amount) => kit.avalanche.fund(address, amount)));
    const { txID } = await (await registration()).send();
    const first = await api.getUTXOs({ addresses: [address], limit: 2 });
    const rest = await api.getUTXOs({ addresses: [address], startIndex: first.endIndex });
    expect([...first.utxos, ...rest.utxos].map(({ output }) => output.amount()).sort()).to.deep.equal([1n, 2n, 4n]);
    expect(first.endIndex.utxo).to.equal(first.utxos[1].ID());
    await kit.send("evm_revert", snapshot);
    expect([await balanceOf(address), (await api.getTxStatus({ txID })).status]).to.deep.equal([0n, "Unknown"]);
    expect(await kit.avalanche.validators()).to.have.length(4);
    await fails(balanceOf(sdk.formatPChainAddress(addressAt(5), "mainnet")), `here it is ${address}`);
    await fails(api.getCurrentSupply(), "is not simulated");
  });

  describe("has its validators sign", () => {
    const ask = (message, fields = {}) =>
      kit.post("/aggregate-signatures", { message, "signing-subnet-id": sdk.toCb58(kit.info.subnetID), ...fields });
    const signs = async (message, fields = {}) =>
      expect((await ask(message, fields))["signed-message"]).to.match(new RegExp(`^${message.slice(2)}`));
    const declines = async (message, reason, fields = {}, status = 500) => {
      const answer = await ask(message, fields);
      expect([answer.status, answer.error]).to.satisfy(
        () => answer.status === status && answer.error.includes(reason),
        answer.error,
      );
    };
    const registered = (validationID, isRegistered) =>
      kit.message({ type: "L1ValidatorRegistration", validationID, registered: isRegistered });

    it("only messages and blocks of their chain, and uptime that they saw", async () => {
      const own = (payload, sourceAddress) =>
        kit.message(payload, { sourceChainID: kit.info.blockchainID, sourceAddress });
      const message = own("0xbeef", kit.signers[0].address.toLowerCase());
      await declines(message, "the chain did not send this message");
      const { blockHash } = await (await kit.warp.sendWarpMessage("0xbeef")).wait();
      await signs(message, { "signing-subnet-id": undefined });
      await signs(own(blockHash, undefined));
      await declines(own(ethers.ZeroHash, undefined), "has no block");

      const { nodeId, validationID, uptimeSeconds } = (await kit.avalanche.validators())[2];
      const uptime = (extra) =>
        own({ type: "ValidationUptime", validationID, uptimeSeconds: uptimeSeconds + extra }, "0x");
      await kit.send("evm_mine", (await kit.now()) + 100);
      await kit.avalanche.setOnline(nodeId, false);
      await kit.wait(DAY);
      await signs(uptime(100n));
      await declines(
        uptime(101n),
        `current uptime ${uptimeSeconds + 100n} is less than queried uptime ${uptimeSeconds + 101n}`,
      );
    });

    it("only what is true of the P-Chain", async () => {
      const { id, payload, send } = await registration();
      const justification = packJustification({ registration: payload });
      const weight = (nonce, value) =>
        kit.message({ type: "L1ValidatorWeight", validationID: id, nonce, weight: value });
      await declines(registered(id, true), "does not exist");
      await declines(registered(id, false), "can be registered until", { justification });
      await send();
      await signs(registered(id, true));
      await declines(registered(id, true), "the signing subnet must be", { "signing-subnet-id": undefined });
      await declines(registered(id, false), `validation "${sdk.toCb58(id)}" exists`, { justification });
      await weigh(id, 2n, 8n);
      await signs(weight(2n, 8n));
      await declines(weight(1n, 8n), "provided nonce 1 != expected nonce (3 - 1)");
      await declines(weight(2n, 7n), "provided weight 7");
      await weigh(id, 3n, 0n);
      await signs(registered(id, false), { justification });
      await declines(registered(id, false), "failed to parse justification");
      await declines(registered(ethers.ZeroHash, false), "is not the justification's", { justification });
      await declines(kit.message({ type: "SubnetToL1Conversion", conversionID: id }), "converted with other data", {
        justification: kit.info.subnetID,
      });
      await declines(kit.message(payload, { sourceAddress: addressAt(0) }), "source address should be empty");
    });

    it("only while enough of them are online, and only a well-formed request", async () => {
      const message = registered(nodes[0].validationID, true);
      await kit.avalanche.setOnline(nodes[3].nodeId, false);
      await signs(message);
      await kit.avalanche.setOnline(nodes[2].nodeId, false);
      await declines(message, "6600000000 of 10000000000 signed");
      await signs(message, { "quorum-percentage": 66 });
      await declines(message, "Invalid quorum number", { "quorum-percentage": 101 }, 400);
      await declines("0xzz", "Could not decode message", {}, 400);
      await declines(message.slice(0, -2), "Could not decode message", {}, 400);
    });
  });
});

describe("The Avalanche simulator @heavy", () => {
  it("starts as mainnet without a block or a nonce, lets the admin remove an initial validator, and starts again after a reset", async () => {
    const sim = await simulate(await freshNode(), {
      avalanche: { network: "mainnet", validators: [{}, {}, { weight: 9n }] },
    });
    const kit = await avalancheKit(sim);
    expect([
      await kit.send("eth_blockNumber"),
      await kit.signers[0].getNonce(),
      kit.info.pChainAddress.slice(0, 7),
    ]).to.deep.equal(["0x0", 0, "P-avax1"]);
    const { validationID } = (await kit.avalanche.validators())[2];
    await expect(
      kit.staking.connect(kit.signers[1]).initiateValidatorRemoval(validationID, false, 0),
    ).to.be.refusedWith("UnauthorizedOwner");
    const { logs } = await (await kit.staking.initiateValidatorRemoval(validationID, false, 0)).wait();
    const known = { ...kit.clients, validationID, message: kit.warp.interface.parseLog(logs[0]).args.message };
    await sdk.setWeightOnPChain(known);
    await kit.staking.completeValidatorRemoval(0, {
      accessList: sdk.warpAccessList([await sdk.collectRemovalWarpSignatures(known)]),
    });
    expect([
      (await kit.manager.getValidator(validationID)).status,
      (await kit.avalanche.validators()).length,
    ]).to.deep.equal([4n, 2]);
    await kit.send("hardhat_reset");
    expect([
      (await kit.manager.getValidator(validationID)).status,
      (await kit.avalanche.validators()).length,
    ]).to.deep.equal([2n, 3]);
    await kit.register({ remainingBalanceOwner: NO_OWNER });
  });

  it("gathers no more signatures than it is asked for, which a stricter L1 refuses", async () => {
    const kit = await avalancheKit(
      await simulate(await freshNode(), { avalanche: { validators: 4, quorumPercentage: 80 } }),
    );
    const registration = await kit.initiate();
    await fails(
      sdk.completeValidatorRegistration(registration),
      /Step 5 failed.*InvalidWarpMessage.*the quorum is 80%/,
    );
    await sdk.completeValidatorRegistration({ ...registration, quorumPercentage: 80 });
    expect((await kit.manager.getValidator(registration.validationID)).status).to.equal(2);
  });

  it("is off unless it is named, and refuses wrong options by name", async () => {
    const node = await freshNode();
    await fails((await simulate(node)).avalanche.info(), "Add `avalanche: true`");
    const cases = [
      [{ network: "local" }, "avalanche.network must be one of fuji, mainnet"],
      [{ validators: 0 }, "from 1 to 20"],
      [{ validators: [{ stake: 1n }] }, 'validators[0] has no field "stake"'],
      [{ validators: [{ blsSecretKey: "ff".repeat(32) }] }, /^blsSecretKey is not a BLS12-381 secret key$/],
      [{ churnPercentage: 21 }, "from 1 to 20"],
      [{ operatorFeeBips: 9600 }, "more than 10000"],
      [{ operatorFeeBips: 99 }, "below minimumDelegationFeeBips"],
      [{ validators: [{ weight: 4n }] }, "InvalidTotalWeight"],
    ];
    for (const [avalanche, reason] of cases) await fails(simulate(node, { avalanche }), reason);
  });
});
