import { expect } from "chai";
import { stakesim } from "hardhat";
import { WITHDRAWAL_REQUEST_ADDRESS } from "../../../../../../src/chains/ethereum";
import { balanceOf, ether, inOneBlock } from "../../../../../helpers/chain";
import { beaconBehindHardhat, codes, GWEI, withdrawalAddress } from "../../../../../helpers/consensus";
import { consolidate, withdraw } from "../../../../../helpers/requests";

const { ethereum } = stakesim;

describe("The list of what consensus dropped", () => {
  const state = beaconBehindHardhat();
  const { seat, send } = state;
  let owner, signer;
  before(() => ({ owner, signer } = state));

  it("has a deposit that was signed for another network, which a good one can follow", async () => {
    const { hash, pubkey } = await send({ network: "mainnet" });
    await expect(ethereum.advanceUntil(pubkey, "active_ongoing")).to.be.refusedWith(
      "will ignore this: the deposit's signature is for mainnet",
    );
    await ethereum.advanceEpochs(5);
    expect(await ethereum.dropped()).to.have.length(1);
    expect((await ethereum.dropped())[0]).to.include({
      kind: "deposit",
      code: "invalid_signature",
      pubkey,
      transactionHash: hash,
      reason:
        "the deposit's signature is for mainnet (fork version 0x00000000), not for hoodi (fork version 0x10000910): its 32 ETH is lost",
    });
    await send({});
    expect((await ethereum.advanceUntil(pubkey, "pending_queued")).balanceGwei).to.equal(32n * GWEI);
  });

  it("has an exit request before 256 epochs, whose fee stays lost", async () => {
    const [{ pubkey }] = await seat();
    await ethereum.advanceEpochs(12);
    const { hash } = await withdraw(owner, pubkey);
    const [drop] = await ethereum.dropped();
    expect(drop).to.include({ code: "too_young", transactionHash: hash });
    expect(drop.reason).to.equal("validator 0 has been active for 12 of the 256 epochs required");
    expect(await balanceOf(WITHDRAWAL_REQUEST_ADDRESS)).to.equal(1n);
    await expect(ethereum.advanceUntil(pubkey, "withdrawal_done")).to.be.refusedWith(
      /nothing has made it exit.*12 of the 256/,
    );
  });

  it("has an exit and a consolidation with a partial withdrawal pending, even from the same block", async () => {
    const [source, target] = await seat({ count: 2, compounding: true, amountGwei: 40n * GWEI });
    await ethereum.advanceEpochs(256);
    await inOneBlock(async () => {
      await withdraw(owner, source.pubkey, 5n * GWEI);
      await withdraw(owner, source.pubkey);
      await consolidate(owner, source.pubkey, target.pubkey);
    });
    expect((await ethereum.dropped()).map(({ kind, code }) => `${kind} ${code}`)).to.deep.equal([
      "withdrawal partial_withdrawal_pending",
      "consolidation partial_withdrawal_pending",
    ]);
    await expect(ethereum.exit(source)).to.be.refusedWith("a partial withdrawal of 5 ETH pending");
    const before = await balanceOf(withdrawalAddress);
    await ethereum.advanceEpochs(261);
    expect((await balanceOf(withdrawalAddress)) - before).to.equal(ether(5));
  });

  it("has what was only partly done, on request", async () => {
    const { pubkey } = await send({ compounding: true, amountGwei: 33n * GWEI });
    await send({ withdrawalAddress: signer.address });
    await ethereum.advanceEpochs(280);
    await withdraw(owner, pubkey, 2n ** 64n - 1n);
    expect([await codes(), await codes({ partly: true })]).to.deep.equal([
      [],
      ["credentials_ignored", "amount_reduced"],
    ]);
  });
});
