import { randomUUID } from "node:crypto";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import * as openpgp from "openpgp";
import { simulate, startProviderApi } from "../../../../src";
import { DEPOSIT_CONTRACT_ADDRESS } from "../../../../src/chains/ethereum";
import { ExitOpener, parseExits, verifyExits } from "../../../../src/chains/ethereum/client/exits";
import { Seed } from "../../../../src/services/providers/core/Seed";
import { keyed } from "../../../helpers/beacon";
import { addressAt, balanceOf, errorOf, ether, freshNode, fund, isolate } from "../../../helpers/chain";
import { sandbox, send } from "../../../helpers/providers";
import { itWithShared, readShared } from "../../../helpers/shared";

const { ethereum } = stakesim;
const [wallet, stranger] = [1, 2].map((n) => new ethers.Wallet(ethers.id(`wallet ${n}`)));
const OWNER = addressAt(0xabc);

describe("The other providers' sandboxes @heavy", () => {
  isolate();
  const box = sandbox();
  const withHeader =
    (name, prefix = "") =>
    (method, path, body?, apiKey = box.api.credentials.apiKey, more = {}) =>
      box.request(method, path, body, { [name]: prefix + apiKey, ...more });
  const mature = (pubkey) => ethereum.advanceUntil(pubkey, "active_ongoing").then(() => ethereum.advanceEpochs(256));
  const statuses = async () => (
    await ethereum.advanceSlots(1),
    (await ethereum.validators()).map(({ status }) => status.replace("active_", ""))
  );
  const verdict = async (message, pubkey) =>
    (await verifyExits([{ exit: parseExits(message)[0], pubkey }], "hoodi"))[0].verdict;
  before(() => fund(wallet));

  it("MetaMask Institutional: reserves once for a key, gives an exit message, and exits", async () => {
    const mmi = withHeader("authorization", "Bearer ");
    const body = { withdrawal_pubkey: OWNER, amount: "32000000000", fee_recipient: OWNER };
    const stake = (key, changes = {}) =>
      mmi("POST", "/stakes", { ...body, ...changes }, undefined, { "idempotency-key": key });
    const key = randomUUID();
    const [{ json }, again] = await Promise.all([stake(key), stake(key.toUpperCase())]);
    expect(again.json).to.deep.equal(json);
    for (const answer of [
      await stake(key, { fee_recipient: wallet.address }),
      await stake("1"),
      await stake(randomUUID(), { amount: "1" }),
    ])
      expect([answer.status, answer.json.code]).to.deep.equal([400, 400]);

    const { pubkey, hex } = json.stake;
    await send(json.chain_deposit_configuration.eth1_contract_address, hex, ether(32));
    await mature(pubkey);
    const { exit_transaction, fork_version } = (await mmi("GET", `/voluntary-exit-message/${pubkey}`)).json;
    expect([await verdict(exit_transaction, pubkey), fork_version]).to.deep.equal(["valid", "0x40000910"]);
    expect((await mmi("POST", "/exit-validator/0x12")).json).to.deep.equal({
      code: 400,
      message: "valPubKey must match /^0x[a-fA-F0-9]{96}$/ regular expression",
    });
    const exit = async (apiKey?) => (await mmi("POST", `/exit-validator/${pubkey}`, undefined, apiKey)).status;
    expect([await exit("wrong"), await exit(box.other.apiKey), await statuses()]).to.deep.equal([
      401,
      404,
      ["ongoing"],
    ]);
    expect([await exit(), await statuses()]).to.deep.equal([201, ["exiting"]]);
  });

  it("Staked: its depositInput, decoded as the page does, goes through batchDeposit", async () => {
    const withdrawalKey = keyed(0)[0].pubkey.slice(2);
    const post = (attributes) =>
      box.request("POST", `/api/provisioning_requests/eth2?api_key=${box.api.credentials.apiKey}`, { attributes });
    const { validators } = (
      await post({
        withdrawalKey,
        validators: [
          { cloud: "amazon", count: 2 },
          { cloud: "google", count: 1 },
        ],
      })
    ).json.attributes;
    expect(validators.map(({ cloud, index }) => `${cloud} ${index}`)).to.deep.equal([
      "amazon 1",
      "amazon 2",
      "google 3",
    ]);
    const decoded = validators.map(({ depositInput }) =>
      ethers.AbiCoder.defaultAbiCoder().decode(
        ["bytes", "bytes", "bytes", "bytes32"],
        `0x${depositInput.substring(8)}`,
      ),
    );
    const batch = await ethers.deployContract("BatchDeposit", [DEPOSIT_CONTRACT_ADDRESS]);
    const column = (field) => decoded.map((row) => row[field]);
    await batch.batchDeposit(column(0), column(1), column(2), column(3), { value: ether(96) });
    const { withdrawalCredentials } = await ethereum.advanceUntil(validators[2].validatorKey, "active_ongoing");
    expect(withdrawalCredentials).to.equal(`0x00${ethers.sha256(`0x${withdrawalKey}`).slice(4)}`);
    expect(
      (await post({ withdrawalKey: "ab".repeat(48), validators: [{ cloud: "amazon", count: 1 }] })).json.message,
    ).to.include("not a BLS public key");
  });

  describe("Luganodes", () => {
    const luganodes = withHeader("api-key");
    const challengeBy = (signer, validatorIndexes, sign = (text) => ethers.hashMessage(text)) => {
      const text = JSON.stringify(
        { intentToExit: "Exit these validators", validatorIndexes, date: "1", address: signer.address },
        null,
        2,
      );
      return {
        signature: signer.signMessageSync(sign(text)),
        challenge: ethers.hexlify(ethers.toUtf8Bytes(`\x19Ethereum Signed Message:\n${text.length}${text}`)),
      };
    };

    it("exits, or gives messages, for the withdrawal or the controller address and no other", async () => {
      const controller = new ethers.Wallet(ethers.id("controller"));
      const { validators, provisionId } = (
        await luganodes("POST", "/api/provision", {
          withdrawalAddress: wallet.address,
          controllerAddress: controller.address,
          valCount: 2,
        })
      ).json.result;
      for (const { depositInput } of validators) await send(DEPOSIT_CONTRACT_ADDRESS, depositInput, ether(32));
      await mature(validators[1].pubKey);
      const ask = async (path, signer, body) => (await luganodes("POST", `${path}?key=${signer.address}`, body)).json;

      const [{ exitMessage }] = (await ask("/api/exit/message", wallet, challengeBy(wallet, [1]))).validators;
      expect(await verdict(exitMessage, validators[1].pubKey)).to.equal("valid");
      expect((await ask("/api/exit", stranger, challengeBy(stranger, [0]))).message).to.include(
        "neither the withdrawal nor the controller",
      );
      expect((await ask("/api/exit", wallet, challengeBy(stranger, [0]))).message).to.include("not by key");
      expect(
        (
          await ask(
            "/api/exit",
            wallet,
            challengeBy(wallet, [0], (text) => text),
          )
        ).message,
      ).to.include("not by the address in the challenge");
      expect((await ask("/api/exit", controller, challengeBy(controller, [0]))).validators).to.deep.equal([
        { pubKey: validators[0].pubKey, validatorIndex: 0, provisionId },
      ]);
      expect(await ask("/api/exit", wallet, challengeBy(wallet, [0, 1]))).to.deep.equal({
        success: false,
        status: 400,
        message: "validators are already in one of the exit states",
      });
      expect(await statuses()).to.deep.equal(["exiting", "ongoing"]);
    });

    itWithShared("takes the page's own example, for a validator that withdraws to its address", async () => {
      const key = "0xa08c6C9e3d0E28E0E9Ef17cE67899e8E06501dD2";
      const [{ depositInput, pubKey }] = (
        await luganodes("POST", "/api/provision", { withdrawalAddress: key, valCount: 1 })
      ).json.result.validators;
      await send(DEPOSIT_CONTRACT_ADDRESS, depositInput, ether(32));
      await mature(pubKey);
      await luganodes("POST", `/api/exit?key=${key}`, readShared("vectors/ethereum/provider/luganodes-exit-body.json"));
      expect(await statuses()).to.deep.equal(["exiting"]);
    });
  });

  describe("ContributionDAO", () => {
    const dao = async (method, path, body?) =>
      (await withHeader("x-api-key")(method, path === "/accounts" ? path : `/ethereum${path}`, body)).json;
    const prepare = (unsignedTxSerialized, signer) => {
      const { r, s, v } = signer.signingKey.sign(ethers.keccak256(unsignedTxSerialized));
      return dao("POST", "/transactions/prepare", { unsignedTxSerialized, r, s, v });
    };
    async function stake(amount) {
      const { accountId } = await dao("POST", "/accounts", { name: "Custodian" });
      const made = await dao("POST", "/transactions/stake", {
        accountId,
        amount,
        walletAddress: wallet.address,
        withdrawalAddress: OWNER,
      });
      const signed = await prepare(made.unsignedTxSerialized, wallet);
      return { accountId, ...made, signed, ...(await dao("POST", "/transactions/submit", signed)) };
    }
    const verify = ({ id, message }, signer) =>
      dao("POST", "/message/verify", { id, signature: signer.signMessageSync(message) });

    it("stakes its largest amount, only with the wallet's signature on what it handed out", async () => {
      const { unsignedTxSerialized, signed, txHash, accountId } = await stake("3200");
      expect(ethers.Transaction.from(unsignedTxSerialized).data).to.include(
        `01${OWNER.slice(2).toLowerCase().padStart(62, "0")}`,
      );
      expect([
        (await ethereum.queues()).deposits.length,
        (await dao("POST", "/transactions/submit", signed)).txHash,
      ]).to.deep.equal([100, txHash]);
      expect((await prepare(unsignedTxSerialized, stranger)).message).to.include(`signed by ${stranger.address}`);
      const signedTxSerialized = await wallet.signTransaction({
        to: OWNER,
        nonce: 1,
        chainId: 31_337,
        gasLimit: 21_000,
      });
      expect((await dao("POST", "/transactions/submit", { signedTxSerialized })).message).to.include(
        "not a transaction that was handed out",
      );
      const odd = { accountId, amount: 33, walletAddress: OWNER, withdrawalAddress: OWNER };
      expect(await dao("POST", "/transactions/stake", odd)).to.deep.equal({
        statusCode: 400,
        message: "amount must be a multiple of 32 ETH, up to 3200",
      });
    });

    it("lists an account's validators, and exits one by a message that works once", async () => {
      const {
        accountId,
        publicKeys: [publicKey],
      } = await stake(32);
      await stake(32);
      await mature(publicKey);
      expect((await dao("GET", `/stake/validators?accountId=${accountId}`)).validators).to.deep.equal([
        await dao("GET", `/stake/validators/${publicKey}`),
      ]);
      const issued = await dao("GET", `/message/request/request-exit-validator?publicKey=${publicKey}`);
      expect((await verify(issued, stranger)).message).to.include("may not ask");
      expect([await verify(issued, wallet), (await verify(issued, wallet)).message]).to.deep.equal([
        { success: true },
        "The message was already used",
      ]);
      expect(await statuses()).to.deep.equal(["exiting", "ongoing"]);
    });

    it("refunds a creation that failed, once", async () => {
      await box.api.controls.injectFault({ kind: "failedCreation" });
      await stake(64);
      expect([await dao("GET", "/stake/refund"), (await ethereum.queues()).deposits]).to.deep.equal([
        { hasRefund: true, amountWei: String(ether(64)) },
        [],
      ]);
      const [first, second] = [
        await dao("GET", "/message/request-refund"),
        await dao("GET", "/message/request-refund"),
      ];
      const before = await balanceOf(wallet);
      await verify(first, wallet);
      expect((await verify(second, wallet)).message).to.equal("There is nothing to refund");
      expect([(await balanceOf(wallet)) - before, (await dao("GET", "/stake/refund")).hasRefund]).to.deep.equal([
        ether(64),
        false,
      ]);
    });
  });

  it("Figment: gives exit messages under RSA or OpenPGP, broadcasts one, and exits by key and by count", async () => {
    const { apiKey } = await box.api.controls.addClient({ exitPublicKey: box.api.credentials.exitPrivateKeyPem });
    const figment = async (method, path, body?) =>
      (
        await withHeader("authorization", "Bearer ")(
          method,
          `/ethereum${path}`,
          body && { network: "hoodi", ...body },
          apiKey,
        )
      ).json;
    const { data, meta } = await figment("POST", "/validators", {
      validators_count: 4,
      withdrawal_address: wallet.address,
    });
    const { unsigned_transaction_serialized, unsigned_transaction_hashed } = meta.staking_transaction;
    await figment("POST", "/broadcast", {
      unsigned_transaction_serialized,
      signature: wallet.signingKey.sign(unsigned_transaction_hashed).serialized,
    });
    await mature(data[3].attributes.pubkey);

    const sealed = async () =>
      (
        await figment(
          "GET",
          `/validators?presigned_exit_transaction=true&status=active_ongoing&withdrawal_address=${wallet.address}`,
        )
      ).data.map(({ attributes }) => attributes.presigned_exit_transaction);
    const message = await box.decrypt((await sealed())[0]);
    const { publicKey, privateKey } = await openpgp.generateKey({ userIDs: [{ name: "Operator" }] });
    await box.api.controls.setClientKeys(apiKey, { pgpPublicKey: publicKey });
    expect(await new ExitOpener({ privateKey }).open((await sealed())[0])).to.deep.equal(parseExits(message));

    const forged = { ...message, message: { ...message.message, validator_index: "1" } };
    expect((await figment("POST", "/broadcast_exit_message", forged)).error.message).to.include(
      "signature is not valid",
    );
    await figment("POST", "/broadcast_exit_message", message);
    await figment("POST", "/validators/exit", { pubkeys: [data[3].attributes.pubkey] });
    await figment("POST", "/validators/exit", { withdrawal_address: wallet.address, validators_count: 1 });
    expect([await statuses(), (await sealed()).length]).to.deep.equal([
      ["exiting", "exiting", "ongoing", "exiting"],
      1,
    ]);
  });

  it("says that it is a sandbox, refuses a real chain's id, and has the same keys only for the same seed", async () => {
    expect((await (await fetch(box.api.url)).json()).notice).to.include("sandbox");
    const mainnet = await simulate(await freshNode({ chainId: 1 }), { ethereum: true });
    expect((await errorOf(startProviderApi(mainnet))).message).to.include("refuses chain 1, which is mainnet");
    const again = await new Seed("tests").rsaKey("rsa 0");
    expect([again.export({ type: "pkcs8", format: "pem" }), again.asymmetricKeyDetails.modulusLength]).to.deep.equal([
      box.api.credentials.privateKeyPem,
      4096,
    ]);
    expect(new Seed().uuid()).not.to.equal(new Seed().uuid());
  });
});
