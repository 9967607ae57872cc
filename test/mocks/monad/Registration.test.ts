import { blake3 } from "@noble/hashes/blake3";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { signValidatorPayload } from "../../../src/chains/monad";
import { addressAt, ether, fund, isolate } from "../../helpers/chain";
import { MONAD, monadStaking } from "../../helpers/precompiles";

// Made apart from this project, with both secret keys 1.
const SAMPLE = [
  "0x0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f8179897f1d3a73197d7942695638c4fa9ac0fc3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb00000000000000000000000000000000deadbeef000000000000000000000000000000000000000000084595161401484a000000000000000000000000000000000000000000000000000000016345785d8a0000",
  "0x6190eca7cb7d5ec86cb9a31d162f682cd5519149638c6b1632ee38480bfe08e547d95d2bc55a7b55a3ae42593e803962e798426b64e9f6cdbbf015ee8a055e10",
  "0x88e737b898c9629aed795add2737260175ecebd6affea6b8f3c3a628c434c4bea23c52beda5fb949e1968b006f70e03001e9ad9ae045ec50571af8ede093e8a8237cd5f76c7ff7653cd7aff33682ab4eac0200946abd592aa25c3ca066ae393b",
];
const [PAYLOAD, SECP, BLS] = SAMPLE;
const STAKE = ether(10_000_000);
const ORDER = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n;
const key = (n) => ethers.toBeHex(n, 32);
const TERMS = {
  secpPrivateKey: key(1),
  blsPrivateKey: key(1),
  authAddress: addressAt(0xdeadbeef),
  stake: STAKE,
  commission: ether(0.1),
};

describe("Monad: addValidator", () => {
  let staking, sender;
  const add = (args, value = STAKE) => staking.addValidator(...args, { value });
  const refuses = (call, text) => expect(call).to.be.refusedWith(`Monad addValidator: ${text}`);
  const signed = (changes) => signValidatorPayload({ ...TERMS, ...changes });

  /** A payload with another BLS key, under a good secp256k1 signature. */
  function withBlsKey(blsKey) {
    const payload = ethers.concat([ethers.dataSlice(PAYLOAD, 0, 33), blsKey, ethers.dataSlice(PAYLOAD, 81)]);
    const { r, s } = new ethers.SigningKey(key(1)).sign(blake3(ethers.getBytes(payload)));
    return [payload, ethers.concat([r, s]), BLS];
  }

  isolate();
  before(async () => {
    [sender] = await ethers.getSigners();
    await fund(sender);
    staking = await monadStaking();
  });

  it("takes the sample, and gives the rights to its auth address", async () => {
    expect(signed({})).to.deep.equal(SAMPLE);
    await expect(add(SAMPLE)).to.emit(staking, "ValidatorCreated").withArgs(4, TERMS.authAddress, ether(0.1));
    const { secpPubkey, blsPubkey, stake } = await staking.getValidator.staticCall(4);
    expect([secpPubkey, blsPubkey, stake]).to.deep.equal([
      ethers.dataSlice(PAYLOAD, 0, 33),
      ethers.dataSlice(PAYLOAD, 33, 81),
      STAKE,
    ]);
    await expect(staking.changeCommission(4, 0)).to.be.refusedWith("requires auth address");
  });

  it("takes keys of either sign @heavy", async () => {
    for (let n = 2; n < 8; n++)
      await expect(add(signed({ secpPrivateKey: key(n), blsPrivateKey: key(n) }))).to.emit(staking, "ValidatorCreated");
  });

  it("reads its byte strings in order, with exact lengths", async () => {
    const data = staking.interface.encodeFunctionData("addValidator", SAMPLE);
    const raw = (calldata) => sender.sendTransaction({ to: MONAD, data: calldata, value: STAKE });
    await refuses(raw(ethers.dataSlice(data, 0, 100)), "input too short");
    await refuses(raw(data.slice(0, -2)), "input too short");
    await refuses(raw(`${data}00`), "invalid input");
    await refuses(add([`${PAYLOAD}00`, SECP, BLS]), "length mismatch");
    await refuses(add([PAYLOAD, `${SECP}1b`, BLS]), "length mismatch");
    await expect(
      raw(ethers.concat([ethers.dataSlice(data, 0, 4), new Uint8Array(96), ethers.dataSlice(data, 100)])),
    ).to.emit(staking, "ValidatorCreated");
  });

  it("checks the stake and the commission", async () => {
    await refuses(add(SAMPLE, STAKE - 1n), "invalid input");
    await refuses(add(signed({ stake: ether(100_000) - 1n }), ether(100_000) - 1n), "insufficient stake");
    await refuses(add(signed({ commission: ether(1) + 1n })), "commission too high");
  });

  it("checks the secp256k1 key and signature", async () => {
    const [r, s] = [ethers.dataSlice(SECP, 0, 32), BigInt(ethers.dataSlice(SECP, 32))];
    await refuses(add([`0x04${PAYLOAD.slice(4)}`, SECP, BLS]), "invalid secp pubkey");
    await refuses(
      add([ethers.concat(["0x02", key(5), ethers.dataSlice(PAYLOAD, 33)]), SECP, BLS]),
      "invalid secp pubkey",
    );
    await refuses(add([PAYLOAD, ethers.concat([r, key(ORDER)]), BLS]), "invalid secp signature");
    for (const wrong of [s + 1n, ORDER - s])
      await refuses(add([PAYLOAD, ethers.concat([r, key(wrong)]), BLS]), "secp signature verification failed");
  });

  it("checks the BLS key and signature", async () => {
    const [infinity, uncompressed, offCurve, outsideSubgroup] = [
      `0xc0${"00".repeat(47)}`,
      `0x${"11".repeat(48)}`,
      `0x80${"00".repeat(46)}01`,
      `0x80${"00".repeat(46)}04`,
    ];
    for (const blsKey of [infinity, uncompressed, offCurve, outsideSubgroup, `0x9f${"ff".repeat(47)}`])
      await refuses(add(withBlsKey(blsKey)), "invalid bls pubkey");
    for (const last of ["00", "01", "02", "03"])
      await refuses(add([PAYLOAD, SECP, `0x80${"00".repeat(94)}${last}`]), "invalid bls signature");
    await refuses(add([PAYLOAD, SECP, `0xc0${"00".repeat(95)}`]), "invalid bls signature");
    await refuses(add([PAYLOAD, SECP, signed({ blsPrivateKey: key(2) })[2]]), "bls signature verification failed");
  });

  it("refuses either key a second time, and an auth address that cannot hold stake", async () => {
    await refuses(add(signed({ authAddress: ethers.ZeroAddress })), "unknown validator");
    await refuses(add(signed({ authAddress: addressAt(2n ** 160n - 1n) })), "invalid input");
    await add(SAMPLE);
    await refuses(add(signed({ blsPrivateKey: key(2) })), "validator exists");
    await refuses(add(signed({ secpPrivateKey: key(2) })), "validator exists");
  });
});

describe("Monad: a validator with the id that a test names", () => {
  const { monad } = stakesim;
  isolate();

  it("leaves no gap, and the ids that it passed over can still be named", async () => {
    const staking = await monadStaking();
    expect(await monad.addValidator({ id: 12 })).to.equal(12);
    const { authAddress, flags, stake } = await staking.getValidator.staticCall(7);
    expect([authAddress === ethers.ZeroAddress, flags, stake]).to.deep.equal([false, 3n, 0n]);
    expect([await monad.addValidator({ id: 7 }), await monad.addValidator()]).to.deep.equal([7n, 13n]);
    await monad.nextEpoch();
    expect(await monad.validators()).to.deep.equal([1n, 2n, 3n, 7n, 12n, 13n]);
  });

  it("refuses an id that is taken, or too far ahead", async () => {
    await expect(monad.addValidator({ id: 3 })).to.be.refusedWith("validator exists (id 3 is taken)");
    await expect(monad.addValidator({ id: 504 })).to.be.refusedWith("id 504 is over 500 above the last id, 3");
    expect(await monad.addValidator({ id: 503 })).to.equal(503);
  });
});
