import { mine } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, network } from "hardhat";
import { checkKey, createCampaign, getWhitelist, inviteAll, referralKey } from "../../../../../src/chains/fenine";
import { addressAt, isolate, rpc, viemClients } from "../../../../helpers/chain";
import { fenineContracts } from "../../../../helpers/precompiles";
import { releasedArtifact } from "../../../../helpers/released";

describe("stakesim/fenine", () => {
  let passport, client, wallet, validator, alice, bob;
  const many = (count) =>
    Array.from({ length: count }, (_, i) => ethers.getAddress(ethers.dataSlice(ethers.id(String(i)), 12)));

  isolate();
  before(async () => {
    [validator, alice, bob] = await ethers.getSigners();
    ({ passport } = await fenineContracts());
    ({ client, wallet } = viemClients(network.provider, validator.address));
  });

  it("makes the key that the passport makes, also for a code that looks like hex", async () => {
    for (const code of ["WELCOME", "Grüße ", "0x1234"])
      expect(referralKey(code)).to.equal(await passport.hashReferralCode(code));
    expect(() => referralKey("")).to.throw("not empty");
  });

  it("creates a campaign once, and sends nothing if a code is another's", async () => {
    await createCampaign(wallet, { codes: ["A"] });
    const campaign = await createCampaign(wallet, { codes: ["A", "B", "B"], maxUsage: 5, expiresInBlocks: 10 });
    expect(campaign.map(({ code, transactionHash }) => [code, transactionHash !== undefined])).to.deep.equal([
      ["A", false],
      ["B", true],
    ]);
    expect((await passport.getKeyInfo(campaign[1].key)).toObject()).to.include({ isMultiUse: true, maxUsage: 5n });
    await passport.connect(bob).createReferralKey(referralKey("D"));
    await expect(createCampaign(wallet, { codes: ["C", "D"] })).to.be.rejectedWith(
      `The code "D" belongs to ${bob.address}`,
    );
    expect(await passport.getValidatorKeys(validator)).to.have.length(2);
  });

  it("explains why a key cannot be used, and agrees with the contract", async () => {
    const agrees = async (code, signer, problem) => {
      const result = await checkKey(client, { key: referralKey(code), delegator: signer.address });
      const works = await passport
        .connect(signer)
        .useReferralKey(referralKey(code))
        .then(
          () => true,
          () => false,
        );
      expect([result.problem, result.usable], code).to.deep.equal([problem, works]);
    };
    await createCampaign(wallet, { codes: ["once", "revoked", "open"] });
    await passport.revokeReferralKey(referralKey("revoked"));
    await agrees("ONCE", alice, "unknown");
    await agrees("once", validator, "own-key");
    await agrees("once", alice, undefined);
    await agrees("once", bob, "used-up");
    await agrees("revoked", bob, "revoked");
    await agrees("open", alice, "already-admitted");
    await createCampaign(wallet, { codes: ["many"], maxUsage: 0 });
    await passport.revokeWhitelist(alice);
    await agrees("many", alice, undefined);
    await passport.revokeWhitelist(alice);
    await agrees("many", alice, "already-used");
    await createCampaign(wallet, { codes: ["brief"], maxUsage: 0, expiresInBlocks: 1 });
    await agrees("brief", bob, undefined);
    await agrees("brief", bob, "expired");
    await passport.setPaused(true);
    await agrees("open", bob, "paused");
  });

  it("checks a key of the released passport, which lacks a getter, but takes no failing node for one", async () => {
    await rpc("hardhat_setCode", passport.target, releasedArtifact("NFTPassport#NFTPassport").deployedBytecode);
    await createCampaign(wallet, { codes: ["old"] });
    const question = { key: referralKey("old"), delegator: alice.address };
    expect(await checkKey(client, question)).to.deep.equal({ usable: true, validator: validator.address });

    const getter = passport.interface.getFunction("hasUsedKey").selector;
    const request = (call) =>
      call.params?.[0]?.data?.startsWith(getter)
        ? Promise.reject(new Error("rate limited"))
        : network.provider.request(call);
    await expect(checkKey(viemClients({ request }).client, question)).to.be.rejectedWith("rate limited");
  });

  it("cuts invites to fit the transaction gas cap @gas", async () => {
    const hashes = await inviteAll(wallet, { delegators: many(700) });
    expect([hashes.length, (await passport.getValidatorStats(validator)).whitelistCount]).to.deep.equal([3, 700n]);
    for (const hash of await inviteAll(viemClients(network.provider, bob.address).wallet, {
      delegators: many(9),
      maxGas: 300_000n,
    })) {
      expect((await client.getTransactionReceipt({ hash })).gasUsed).to.be.at.most(300_000);
    }
  });

  it("checks the whole list before it invites anyone", async () => {
    const [good] = many(1);
    const miscased = good.replace(/[a-f]/, (letter) => letter.toUpperCase());
    await expect(inviteAll(wallet, { delegators: [good, miscased] })).to.be.rejectedWith(
      "delegators[1] is not an address, or its checksum is wrong",
    );
    expect(await passport.isWhitelisted(good, validator)).to.equal(false);
    await inviteAll(wallet, { delegators: [` ${good.slice(2).toUpperCase()}\r`] });
    expect(await passport.isWhitelisted(good, validator)).to.equal(true);
  });

  it("rebuilds a whitelist from events, and notices when some are missing", async () => {
    await passport.batchDirectInvite([alice, bob, addressAt(7)]);
    await passport.connect(bob).directInvite(addressAt(8));
    await passport.revokeWhitelist(bob);
    await mine(10);
    await passport.connect(alice).exitFromValidator(validator);
    await createCampaign(wallet, { codes: ["back"] });
    await passport.connect(alice).useReferralKey(referralKey("back"));
    expect(await getWhitelist(client, { validator: validator.address, blocksPerRequest: 3n })).to.deep.equal([
      addressAt(7),
      alice.address,
    ]);
    await expect(
      getWhitelist(client, { validator: validator.address, fromBlock: await client.getBlockNumber() }),
    ).to.be.rejectedWith("The events show 1 delegators and the passport counts 2");
  });
});
