import { expect } from "chai";
import { artifacts, ethers } from "hardhat";
import { encodeSeiAddress, publicKeyToSeiAddress, SEI_BANK_ADDRESS as BANK } from "../../../src/chains/sei";
import { addressAt, balanceOf, errorOf, ether, isolate, KIND, rpc } from "../../helpers/chain";
import { seiPrecompiles } from "../../helpers/precompiles";
import { chainText, GAS } from "../../helpers/seiGov";

// The texts and their order are from precompiles/bank in sei-chain v6.6.2.
describe("Sei's bank precompile", () => {
  let bank, addr, probe, alice, bob;
  const encode = (name, ...args) => bank.interface.encodeFunctionData(name, args);

  /** The chain's text for a call that must fail with no data and no gas left. */
  async function refusal(data, { kind = KIND.call, value = 0n } = {}) {
    const { succeeded, output, gasUsed } = await probe.observe.staticCall(kind, BANK, data, GAS, { value });
    expect([succeeded, output, gasUsed >= GAS]).to.deep.equal([false, "0x", true]);
    return chainText(probe.forward(kind, BANK, data, { value }));
  }

  isolate();
  before(async () => {
    [alice, bob] = await ethers.getSigners();
    ({ addr } = await seiPrecompiles());
    // Fenine's passport has the address on this network.
    await rpc("hardhat_setCode", BANK, (await artifacts.readArtifact("SeiBankMock")).deployedBytecode);
    [bank, probe] = [await ethers.getContractAt("ISeiBank", BANK), await ethers.deployContract("Probe")];
  });

  it("gives balances in whole usei, and none of any other denomination", async () => {
    const [rich, poor] = [addressAt(0x123), addressAt(0x456)];
    await alice.sendTransaction({ to: rich, value: ether("2.0000019") });
    await alice.sendTransaction({ to: poor, value: ether("0.0000009") });
    expect([await bank.balance(rich, "usei"), await bank.balance(rich, "ibc/A-0")]).to.deep.equal([2_000_001, 0]);
    expect([await bank.all_balances(rich), await bank.all_balances(poor)]).to.deep.equal([[[2_000_001, "usei"]], []]);
    expect([await bank.supply("usei"), await bank.supply(""), await bank.decimals("usei")]).to.deep.equal([
      10n ** 16n,
      0,
      0,
    ]);
    const view = encode("balance", rich, "usei");
    expect(BigInt(await probe.forward.staticCall(KIND.delegatecall, BANK, view, { value: 1 }))).to.equal(2_000_001);
  });

  it("refuses a view's bad arguments", async () => {
    const { ZeroAddress } = ethers;
    expect(await refusal(encode("decimals", "usei"), { value: 1n })).to.equal(
      "sending funds to a non-payable function",
    );
    expect(await refusal(encode("balance", ZeroAddress, ""))).to.equal("invalid addr");
    expect(await refusal(encode("all_balances", ZeroAddress))).to.equal("invalid addr");
    expect(await refusal(encode("balance", bob.address, ""))).to.equal("invalid denom");
    for (const denom of ["ab", "1ab", "a.b", "a".repeat(129)])
      expect(await refusal(encode("balance", bob.address, denom))).to.equal(
        `execution reverted: invalid denom: ${denom}`,
      );
    for (const name of ["name", "symbol"]) expect(await refusal(encode(name, "usei"))).to.equal("denom usei not found");
  });

  it("lets nobody use send, as there are no pointers", async () => {
    const send = (denom) => encode("send", alice.address, bob.address, denom, 0);
    expect(await refusal(send(""), { kind: KIND.staticcall })).to.equal("cannot call send from staticcall");
    expect(await refusal(send(""))).to.equal("invalid denom");
    expect(await refusal(send("usei"))).to.equal(
      `only pointer ${ethers.ZeroAddress} can send usei but got ${probe.target}`,
    );
  });

  it("sends any number of wei to a key or a contract, without running code or logging", async () => {
    for (const recipient of [bob, probe]) {
      const sent = await bank.sendNative((await addr.getSeiAddr(recipient)).toUpperCase(), { value: 7 });
      await expect(sent).to.changeEtherBalances([alice, recipient, bank], [-7, 7, 0]);
      expect((await sent.wait()).logs).to.deep.equal([]);
    }
  });

  it("holds a new key's money at its account bytes until its first transaction", async () => {
    const key = new ethers.Wallet(ethers.id("new key"), ethers.provider);
    const bytes = ethers.ripemd160(ethers.sha256(key.signingKey.compressedPublicKey));
    await bank.sendNative(publicKeyToSeiAddress(key.signingKey.publicKey), { value: ether(1) });
    const send = (value) => key.sendTransaction({ to: bob, value, gasLimit: 21_000 });
    await expect(send(ether(2))).to.be.rejectedWith("enough funds");
    expect([await balanceOf(bytes), await balanceOf(key)]).to.deep.equal([ether(1), 0]);
    const { fee } = await (await send(0)).wait();
    expect([await balanceOf(bytes), await balanceOf(key)]).to.deep.equal([0, ether(1) - fee]);
  });

  it("gives it to a key that someone else has associated too", async () => {
    const key = new ethers.Wallet(ethers.id("new key"), ethers.provider);
    await bank.sendNative(publicKeyToSeiAddress(key.signingKey.publicKey), { value: ether(1) });
    await addr.associatePubKey(key.signingKey.compressedPublicKey.slice(2));
    const { fee } = await (await key.sendTransaction({ to: bob, gasLimit: 21_000 })).wait();
    expect(await balanceOf(key)).to.equal(ether(1) - fee);
  });

  it("reverts when it runs out of gas, as the chain does @gas", async () => {
    const sending = bank.sendNative(await addr.getSeiAddr(bob), { value: 1, gasLimit: 40_000 });
    const { transactionHash, message } = await errorOf(sending);
    expect(message).to.contain("Sei sendNative: out of gas");
    expect(await rpc("eth_getVMError", transactionHash)).to.equal("execution reverted|out of gas");
    const { structLogs } = await rpc("debug_traceTransaction", transactionHash, { disableMemory: true });
    expect(structLogs.at(-1).op).to.equal("REVERT");
  });

  it("checks sendNative in the chain's order", async () => {
    const [empty, value] = [encode("sendNative", ""), 1n];
    expect(await refusal(empty, { kind: KIND.staticcall })).to.equal("cannot call sendNative from staticcall");
    expect(await refusal(empty, { kind: KIND.delegatecall })).to.equal("cannot delegatecall sendNative");
    expect(await refusal(empty)).to.equal("set `value` field to non-zero to send");
    expect(await refusal(empty, { value })).to.equal("invalid addr");
    expect(await refusal(encode("sendNative", "sei1"), { value })).to.match(/^decoding bech32 failed/);
    expect(await refusal(encode("sendNative", encodeSeiAddress(bob.address)), { value })).to.equal(
      "invalid bank recipient",
    );
    await alice.sendTransaction({ to: addressAt(0x123), value: ether(1) });
    await expect(ethers.provider.call({ from: addressAt(0x123), to: BANK, data: empty, value })).to.be.refusedWith(
      "is not associated",
    );
  });
});
