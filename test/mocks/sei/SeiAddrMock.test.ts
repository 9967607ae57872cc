import { expect } from "chai";
import { ethers } from "hardhat";
import { publicKeyToSeiAddress } from "../../../src/chains/sei";
import { ether, fund, isolate } from "../../helpers/chain";
import { SEI, seiPrecompiles } from "../../helpers/precompiles";
import { accounts } from "../../vectors/sei-scenarios.json";

// Printed by seid.
const EXAMPLE = {
  key: "03c7432c0a5429632904832a05e0b8860a6aef84ed736647fdc775de838a67e45f",
  evm: "0x72906E861d2D753e4CCF0034024ba5e0878066dC",
  sei: "sei1m5x785z6r2j9fduhl8sv252usxlcf6q4hhk028",
};
const walletOf = (name) => new ethers.Wallet(ethers.id(name), ethers.provider);
const seiOf = (wallet) => publicKeyToSeiAddress(wallet.signingKey.publicKey);

describe("Sei: association", () => {
  let addr, staking, validator;

  isolate();
  before(
    async () =>
      ({
        addr,
        staking,
        validators: [validator],
      } = await seiPrecompiles()),
  );

  it("gives Hardhat's accounts their true addresses from the start", async () => {
    for (const { kind, evm, sei } of Object.values(accounts)) {
      if (kind === "eoa") expect([await addr.getSeiAddr(evm), await addr.getEvmAddr(sei)]).to.deep.equal([sei, evm]);
    }
  });

  it("associates a key, compressed or not, once", async () => {
    expect(publicKeyToSeiAddress(EXAMPLE.key)).to.equal(EXAMPLE.sei);
    await expect(addr.getEvmAddr(EXAMPLE.sei)).to.be.refusedWith(`sei address ${EXAMPLE.sei} is not associated`);
    const uncompressed = ethers.SigningKey.computePublicKey(`0x${EXAMPLE.key}`).slice(2);
    expect([...(await addr.associatePubKey.staticCall(uncompressed))]).to.deep.equal([EXAMPLE.sei, EXAMPLE.evm]);
    await addr.associatePubKey(EXAMPLE.key);
    await expect(addr.associatePubKey(uncompressed)).to.be.refusedWith(
      `address ${EXAMPLE.sei} is already associated with evm address ${EXAMPLE.evm}`,
    );
    await expect(addr.associatePubKey(`0x${EXAMPLE.key}`)).to.be.refusedWith("invalid hex");
    await expect(addr.associatePubKey(`${uncompressed.slice(0, -2)}00`)).to.be.refusedWith("invalid public key");
  });

  it("associates the signer of a message, with v as 0 or 1", async () => {
    for (const name of ["a", "b"]) {
      const wallet = walletOf(name);
      const { r, s, yParity, v } = wallet.signingKey.sign(ethers.id("hello"));
      await expect(addr.associate(v.toString(16), r, s, "hello")).to.be.refusedWith(
        "invalid transaction v, r, s values",
      );
      expect([...(await addr.associate.staticCall(String(yParity), r, s.slice(2), "hello"))]).to.deep.equal([
        seiOf(wallet),
        wallet.address,
      ]);
    }
    await expect(addr.associate("x", "1", "1", "")).to.be.refusedWith("invalid hex");
    await expect(addr.associate("0", "5", "1", "")).to.be.refusedWith("invalid public key");
  });

  it("fails a fresh key's estimate, and takes its first transaction of any type", async () => {
    for (const type of [0, 1, 2]) {
      const wallet = walletOf(`type ${type}`);
      await fund(wallet);
      await expect(staking.connect(wallet).delegate(validator, { value: ether(1), type })).to.be.refusedWith(
        "is not linked",
      );
      await staking.connect(wallet).delegate(validator, { value: ether(1), type, gasLimit: 2_000_000 });
      expect((await staking.delegation(wallet, validator)).delegation.delegator_address).to.equal(seiOf(wallet));
    }
  });

  it("associates the sender of a failed transaction, but not of a refused one", async () => {
    const wallet = walletOf("poor");
    const attempt = () => wallet.sendTransaction({ to: SEI.staking, gasLimit: 200_000 });
    await expect(attempt()).to.be.rejectedWith("enough funds");
    await expect(addr.getSeiAddr(wallet)).to.be.refusedWith("is not associated");
    await fund(wallet);
    await expect(attempt()).to.be.refusedWith("a plain transfer is refused");
    expect(await addr.getSeiAddr(wallet)).to.equal(seiOf(wallet));
  });
});
