import { expect } from "chai";
import { ethers } from "hardhat";
import { callTo, fetchProvenTransaction, Rejection } from "../../../../src/services/ejector/transactions";
import { hashConsensusAbi } from "../../../../src/generated/abi/lido";
import { actAs, addressAt, errorOf, fund, isolate, rpc } from "../../../helpers/chain";

describe("The ejector's proof of a transaction", () => {
  isolate();
  const [target, forwarder] = [addressAt(0xc0de), addressAt(0xf0f0)] as `0x${string}`[];
  const vote = new ethers.Interface(hashConsensusAbi).encodeFunctionData("submitReport", [1, ethers.ZeroHash, 1]);

  it("recovers the signer of each type, and refuses an impersonated one or another chain's", async () => {
    const wallet = ethers.Wallet.createRandom(ethers.provider);
    await fund(wallet);
    for (const type of [0, 1, 2]) {
      const { hash } = await wallet.sendTransaction({ to: target, data: vote, type });
      expect((await fetchProvenTransaction(rpc, hash as `0x${string}`, 31_337)).signer).to.equal(wallet.address);
      expect(await errorOf(fetchProvenTransaction(rpc, hash as `0x${string}`, 1))).to.be.instanceOf(Rejection);
    }
    const { hash } = await (await actAs(wallet.address)).sendTransaction({ to: target, data: vote });
    const signer = await fetchProvenTransaction(rpc, hash as `0x${string}`, 31_337).then(
      ({ signer }) => signer,
      String,
    );
    expect(signer).not.to.equal(wallet.address);
  });

  it("sees through `execute` only when it is aimed at the right contract", () => {
    const execute = (to) =>
      ethers.concat(["0x1cff79cd", ethers.AbiCoder.defaultAbiCoder().encode(["address", "bytes"], [to, vote])]);
    const name = (to, input) => callTo(target, hashConsensusAbi, { to, input, signer: target })?.functionName;
    expect([
      name(target, vote),
      name(forwarder, execute(target)),
      name(forwarder, execute(forwarder)),
      name(forwarder, vote),
    ]).to.deep.equal(["submitReport", "submitReport", undefined, undefined]);
  });
});
