import { mine } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { artifacts, ethers, stakesim } from "hardhat";
import { freshNode, isolate, rpc } from "../../helpers/chain";
import { PASSPORT } from "../../helpers/precompiles";
import { releasedArtifact } from "../../helpers/released";

const { ZeroAddress, ZeroHash, MaxUint256 } = ethers;
const KEY = ethers.id("WELCOME");

function behavesLikeThePassport(obtain) {
  let passport, admin, validator, other, alice, bob;
  const as = (signer) => passport.connect(signer);
  const refuses = (call, error, ...args) =>
    expect(call)
      .to.be.revertedWithCustomError(passport, error)
      .withArgs(...args);
  const stats = async () => [...(await passport.getValidatorStats(validator))];
  const info = async () => (await passport.getKeyInfo(KEY)).toObject();

  isolate();
  before(async () => {
    [admin, validator, other, alice, bob] = await ethers.getSigners();
    passport = await obtain(admin);
  });

  it("admits one delegator with a single-use key", async () => {
    const creation = await as(validator).createReferralKey(KEY);
    await expect(creation).to.emit(passport, "ReferralKeyCreated").withArgs(validator, KEY, false, 1, 0);
    const fresh = {
      validator: validator.address,
      isActive: true,
      isMultiUse: false,
      usageCount: 0n,
      maxUsage: 1n,
      createdAt: BigInt(creation.blockNumber),
      expiresAt: 0n,
      isExpired: false,
      isUsable: true,
    };
    expect(await info()).to.deep.equal(fresh);
    expect(await stats()).to.deep.equal([1n, 1n, 0n]);

    await expect(as(alice).useReferralKey(KEY)).to.emit(passport, "ReferralKeyUsed").withArgs(alice, validator, KEY);
    expect(await info()).to.deep.equal({ ...fresh, isActive: false, isUsable: false, usageCount: 1n });
    expect(await stats()).to.deep.equal([1n, 0n, 1n]);
    expect([await passport.isWhitelisted(alice, validator), await passport.isWhitelisted(alice, other)]).to.deep.equal([
      true,
      false,
    ]);
    expect(await passport.getValidatorKeys(validator)).to.deep.equal([KEY]);
    await refuses(as(bob).useReferralKey(KEY), "KeyUsedUp", KEY, 1);
  });

  it("counts a multi-use key up to its limit, and without end for a limit of 0", async () => {
    const open = ethers.id("OPEN");
    await expect(as(validator).createMultiUseKey(KEY, 2, 0))
      .to.emit(passport, "ReferralKeyCreated")
      .withArgs(validator, KEY, true, 2, 0);
    await as(other).createMultiUseKey(open, 0, 0);
    for (const delegator of [alice, bob]) await as(delegator).useReferralKey(KEY);
    await refuses(as(admin).useReferralKey(KEY), "KeyUsedUp", KEY, 2);
    for (const delegator of [alice, bob, admin]) await as(delegator).useReferralKey(open);
    expect((await passport.getKeyInfo(open)).isUsable).to.equal(true);
    await as(other).revokeReferralKey(open);
    await refuses(as(validator).useReferralKey(open), "KeyRevoked", open);
  });

  it("lets a key be used in its last block and not after", async () => {
    const { blockNumber } = await as(validator).createMultiUseKey(KEY, 0, 3);
    await mine(2);
    expect((await as(alice).useReferralKey(KEY)).blockNumber).to.equal(blockNumber + 3);
    await refuses(as(bob).useReferralKey(KEY), "KeyExpired", KEY, blockNumber + 3);
    expect(await info()).to.include({ isActive: true, isExpired: true, isUsable: false });
    expect(await stats()).to.deep.equal([1n, 1n, 1n]);
  });

  it("takes a lifetime of 0 as never, and refuses one that overflows", async () => {
    await as(validator).createReferralKeyWithExpiry(KEY, 0);
    await mine(1000);
    expect(await info()).to.include({ expiresAt: 0n, isUsable: true });
    await refuses(as(validator).createReferralKeyWithExpiry(ethers.id("x"), MaxUint256), "ExpiryTooFar", MaxUint256);
  });

  it("refuses a zero, taken, unknown or own key, and a second admission", async () => {
    await refuses(as(validator).createReferralKey(ZeroHash), "ZeroKey");
    await refuses(as(alice).useReferralKey(KEY), "KeyNotFound", KEY);
    await as(validator).createMultiUseKey(KEY, 0, 0);
    await refuses(as(other).createReferralKey(KEY), "KeyAlreadyExists", KEY);
    await refuses(as(validator).useReferralKey(KEY), "SelfAdmission", validator);
    await as(alice).useReferralKey(KEY);
    await refuses(as(alice).useReferralKey(KEY), "AlreadyWhitelisted", alice, validator);
  });

  it("takes a new key from a delegator who left or was revoked", async () => {
    const next = ethers.id("AGAIN");
    for (const key of [KEY, next]) await as(validator).createMultiUseKey(key, 0, 0);
    for (const delegator of [alice, bob]) await as(delegator).useReferralKey(KEY);
    await as(alice).exitFromValidator(validator);
    await as(validator).revokeWhitelist(bob);
    for (const delegator of [alice, bob]) {
      await refuses(as(delegator).useReferralKey(KEY), "KeyAlreadyUsed", KEY, delegator);
      expect([await passport.hasUsedKey(delegator, KEY), await passport.hasUsedKey(delegator, next)]).to.deep.equal([
        true,
        false,
      ]);
    }
    await as(alice).useReferralKey(next);
    await as(validator).directInvite(bob);
    await as(other).useReferralKey(KEY);
    expect(await stats()).to.deep.equal([2n, 2n, 3n]);
    await as(alice).exitFromValidator(validator);
    for (const key of [KEY, next]) await refuses(as(alice).useReferralKey(key), "KeyAlreadyUsed", key, alice);
  });

  it("lets only the owner revoke a key, once, and keeps those admitted", async () => {
    await as(validator).createMultiUseKey(KEY, 5, 0);
    await as(alice).useReferralKey(KEY);
    await refuses(as(other).revokeReferralKey(KEY), "NotKeyOwner", KEY, validator);
    await expect(as(validator).revokeReferralKey(KEY)).to.emit(passport, "ReferralKeyRevoked").withArgs(validator, KEY);
    await refuses(as(validator).revokeReferralKey(KEY), "KeyRevoked", KEY);
    await refuses(as(validator).createReferralKey(KEY), "KeyAlreadyExists", KEY);
    expect(await stats()).to.deep.equal([1n, 0n, 1n]);
  });

  it("invites directly, but not zero, oneself or someone admitted", async () => {
    await expect(as(validator).directInvite(alice)).to.emit(passport, "DirectInvite").withArgs(validator, alice);
    await refuses(as(validator).directInvite(ZeroAddress), "ZeroAddress");
    await refuses(as(validator).directInvite(validator), "SelfAdmission", validator);
    await refuses(as(validator).directInvite(alice), "AlreadyWhitelisted", alice, validator);
  });

  it("passes over invalid and repeated entries of a batch", async () => {
    await as(validator).directInvite(alice);
    const { logs } = await (
      await as(validator).batchDirectInvite([ZeroAddress, validator, alice, bob, bob, other])
    ).wait();
    expect(logs.map(({ args }) => args.delegator)).to.deep.equal([bob.address, other.address]);
    expect(await stats()).to.deep.equal([0n, 0n, 3n]);
  });

  it("remembers the latest validator, and forgets it only when that admission ends", async () => {
    await as(validator).directInvite(alice);
    await as(other).directInvite(alice);
    await expect(as(validator).revokeWhitelist(alice)).to.emit(passport, "WhitelistRevoked").withArgs(validator, alice);
    expect(await passport.getWhitelistedBy(alice)).to.equal(other);
    await expect(as(alice).exitFromValidator(other)).to.emit(passport, "DelegatorExited").withArgs(alice, other);
    expect(await passport.getWhitelistedBy(alice)).to.equal(ZeroAddress);
    await refuses(as(alice).exitFromValidator(other), "NotWhitelisted", alice, other);
    await refuses(as(validator).revokeWhitelist(alice), "NotWhitelisted", alice, validator);
  });

  it("stops admissions while paused, but not leaving or revoking", async () => {
    await as(validator).createReferralKey(KEY);
    await as(validator).batchDirectInvite([alice, bob]);
    await expect(passport.setPaused(true)).to.emit(passport, "PausedSet").withArgs(true);
    expect(await passport.paused()).to.equal(true);
    await refuses(as(other).useReferralKey(KEY), "PassportPaused");
    await refuses(as(other).createReferralKey(ethers.id("x")), "PassportPaused");
    await refuses(as(other).directInvite(alice), "PassportPaused");
    await refuses(as(other).batchDirectInvite([alice]), "PassportPaused");
    await as(validator).revokeReferralKey(KEY);
    await as(validator).revokeWhitelist(alice);
    await as(bob).exitFromValidator(validator);
    await passport.setPaused(false);
    await as(validator).directInvite(alice);
    expect(await stats()).to.deep.equal([1n, 0n, 1n]);
  });

  it("keeps its settings to the admin", async () => {
    await refuses(passport.transferAdmin(ZeroAddress), "ZeroAddress");
    await expect(passport.transferAdmin(alice)).to.emit(passport, "AdminTransferred").withArgs(admin, alice);
    expect(await passport.admin()).to.equal(alice);
    await refuses(passport.setPaused(true), "NotAdmin", admin);
    await refuses(passport.transferAdmin(admin), "NotAdmin", admin);
    await refuses(passport.setValidatorRegistry(ZeroAddress), "NotAdmin", admin);
  });

  it("can be kept to registered validators", async () => {
    const system = await stakesim.fenine.systemAddress();
    await refuses(passport.setValidatorRegistry(alice), "RegistryHasNoCode", alice);
    await passport.setValidatorRegistry(system);
    expect(await passport.validatorRegistry()).to.equal(system);
    await refuses(as(validator).createReferralKey(KEY), "NotRegisteredValidator", validator);
    await stakesim.fenine.addValidator({ address: validator.address });
    await as(validator).createReferralKey(KEY);
    await passport.setValidatorRegistry(ZeroAddress);
    await expect(as(other).directInvite(alice)).to.emit(passport, "DirectInvite");
  });

  it("hashes codes and nonces", async () => {
    expect(await passport.hashReferralCode("Grüße")).to.equal(ethers.id("Grüße"));
    expect(await passport.generateKey(validator, 7)).to.equal(
      ethers.solidityPackedKeccak256(["address", "uint256"], [validator.address, 7]),
    );
  });
}

describe("NFTPassport", () => {
  describe("deployed", () => behavesLikeThePassport((admin) => ethers.deployContract("NFTPassport", [admin])));
  describe("installed at 0x…1001", () => behavesLikeThePassport(() => ethers.getContractAt("NFTPassport", PASSPORT)));

  it("reads the storage that the released code wrote", async () => {
    const [admin, validator, alice] = await ethers.getSigners();
    const { abi, bytecode } = releasedArtifact("NFTPassport#NFTPassport");
    const old = await new ethers.ContractFactory(abi, bytecode, admin).deploy(admin);
    await old.connect(validator).createMultiUseKey(KEY, 5, 100);
    await old.connect(alice).useReferralKey(KEY);
    const read = () =>
      Promise.all([old.admin(), old.getKeyInfo(KEY), old.getValidatorStats(validator), old.getWhitelistedBy(alice)]);
    const before = await read();
    await rpc("hardhat_setCode", old.target, (await artifacts.readArtifact("NFTPassport")).deployedBytecode);
    expect(await read()).to.deep.equal(before);
  });

  it("deploys and works on an EVM without PUSH0", async () => {
    const signer = await new ethers.BrowserProvider(
      await freshNode({ hardfork: "merge", allowUnlimitedContractSize: true }),
    ).getSigner();
    const { abi, bytecode } = await artifacts.readArtifact("NFTPassport");
    const passport = await new ethers.ContractFactory(abi, bytecode, signer).deploy(signer);
    await passport.createReferralKey(KEY);
    expect(await passport.getValidatorKeys(signer)).to.deep.equal([KEY]);
  });
});
