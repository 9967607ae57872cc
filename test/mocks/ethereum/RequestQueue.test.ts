import { mine } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import {
  CONSOLIDATION_REQUEST_ADDRESS as CONSOLIDATIONS,
  WITHDRAWAL_REQUEST_ADDRESS as WITHDRAWALS,
} from "../../../src/chains/ethereum/client/constants";
import { errorOf, inOneBlock, isolate, rpc } from "../../helpers/chain";
import { filler } from "../../helpers/deposits";

const SYSTEM = "0xfffffffffffffffffffffffffffffffffffffffe";
const KEY = filler("pubkey", 0, 48);
const REQUEST = `${KEY}0000000000000102`;
// Read from the real contracts.
const FEES = {
  0: 1n,
  12: 1n,
  13: 2n,
  19: 2n,
  20: 3n,
  34: 7n,
  50: 18n,
  98: 316n,
  100: 357n,
  200: 128545n,
  352: 982671094n,
  500: 5933467376577n,
  705: 1024319536763752658n,
};

describe("The EIP-7002 and EIP-7251 contracts", () => {
  let sender;
  const fee = async (to = WITHDRAWALS) => BigInt(await ethers.provider.call({ to }));
  const slot = async (index, of = WITHDRAWALS) => BigInt(await ethers.provider.getStorage(of, index));
  const sendMany = (count, to, data) =>
    inOneBlock(async () => {
      for (let i = 0; i < count; i++) await sender.sendTransaction({ to, data, value: 1, gasLimit: 250_000 });
    });
  const dequeued = async () =>
    (await stakesim.ethereum.withdrawalRequests()).filter((request) => request.dequeued).length;

  isolate();
  before(async () => ([sender] = await ethers.getSigners()));

  it("charge the real fee at every excess", async () => {
    for (const to of [WITHDRAWALS, CONSOLIDATIONS]) {
      for (const [excess, expected] of Object.entries(FEES)) {
        await rpc("hardhat_setStorageAt", to, "0x0", ethers.toBeHex(excess, 32));
        expect(await fee(to), `excess ${excess}`).to.equal(expected);
      }
    }
  });

  it("end every block, mining none of their own, as in the observed example of 100 requests @gas", async () => {
    await sendMany(100, WITHDRAWALS, REQUEST);
    const height = await ethers.provider.getBlockNumber();
    const state = async () => [await dequeued(), await slot(0), await fee()];
    expect(await state()).to.deep.equal([16, 98n, 316n]);
    await mine();
    expect(await state()).to.deep.equal([32, 96n, 282n]);
    await mine(5);
    expect(await state()).to.deep.equal([100, 86n, 155n]);
    expect([await slot(2), await slot(3)]).to.deep.equal([0n, 0n]);
    await mine(42);
    expect(await slot(0)).to.equal(2);
    await mine();
    expect([await slot(0), await ethers.provider.getBlockNumber()]).to.deep.equal([0n, height + 49]);
  });

  it("pick up from a snapshot taken with a queue", async () => {
    await sendMany(40, WITHDRAWALS, REQUEST);
    const snapshot = await rpc("evm_snapshot");
    await mine(100);
    await rpc("evm_revert", snapshot);
    expect([await dequeued(), await slot(0)]).to.deep.equal([16, 38n]);
    await mine();
    expect([await dequeued(), await slot(0)]).to.deep.equal([32, 36n]);
  });

  it("take two consolidations a block, against a target of one", async () => {
    const target = filler("pubkey", 1, 48);
    await sendMany(3, CONSOLIDATIONS, ethers.concat([KEY, target]));
    const requests = await stakesim.ethereum.consolidationRequests();
    expect(requests.map((request) => request.dequeued)).to.deep.equal([true, true, false]);
    expect(requests[0]).to.include({ source: sender.address, sourcePubkey: KEY, targetPubkey: target });
    expect(await slot(0, CONSOLIDATIONS)).to.equal(2);
    expect(await ethers.provider.call({ from: SYSTEM, to: CONSOLIDATIONS })).to.equal(
      ethers.concat([sender.address, KEY, target]),
    );
  });

  it("store and log the amount big-endian, and hand it over little-endian", async () => {
    await sendMany(17, WITHDRAWALS, REQUEST);
    expect((await stakesim.ethereum.withdrawalRequests())[0]).to.include({
      source: sender.address,
      pubkey: KEY,
      amountGwei: 0x0102n,
    });
    expect([await slot(4), await slot(6)]).to.deep.equal([
      BigInt(sender.address),
      BigInt(ethers.zeroPadBytes(ethers.dataSlice(REQUEST, 32), 32)),
    ]);
    expect(await ethers.provider.call({ from: SYSTEM, to: WITHDRAWALS })).to.equal(
      ethers.concat([sender.address, KEY, "0x0201000000000000"]),
    );
  });

  it("keep an overpayment (EIPs 9024)", async () => {
    await expect(sender.sendTransaction({ to: WITHDRAWALS, data: REQUEST, value: 1000 })).to.changeEtherBalance(
      WITHDRAWALS,
      1000,
    );
  });

  it("refuse with no data, and the simulator says why", async () => {
    const cases = [
      [{ data: REQUEST }, "Ethereum withdrawal request (EIP-7002): the fee is 1 wei and 0 was sent"],
      [{ value: 1 }, "reading the fee takes no value"],
      [{ data: KEY, value: 1 }, "the input has 48 bytes; it takes 56"],
    ];
    for (const [call, reason] of cases) {
      const error = await errorOf(sender.sendTransaction({ to: WITHDRAWALS, ...call }));
      expect([error.data, error.message.includes(reason)], error.message).to.deep.equal(["0x", true]);
    }
  });
});
