import { expect } from "chai";
import { ethers } from "hardhat";
import { DEPOSIT_CONTRACT_ADDRESS } from "../../../src/chains/ethereum/client/constants";
import { addressAt, balanceOf, ether, fund, isolate } from "../../helpers/chain";
import {
  asArrays,
  asRecords,
  credentialsOf,
  DEAD_ENDS,
  fakeDeposit,
  fakeDeposits,
  littleEndian,
  NO_HASHES,
  treeRoot,
  valueOf,
  VANITY,
} from "../../helpers/deposits";

const GWEI = 10n ** 9n;
const OWNER = addressAt(0xabc);
const [EXECUTION, COMPOUNDING] = [credentialsOf("0x01", OWNER), credentialsOf("0x02", OWNER)];

describe("BatchDeposit", () => {
  let batch, depositContract, sender;
  const refuses = (call, error, ...args) =>
    expect(call)
      .to.be.revertedWithCustomError(batch, error)
      .withArgs(...args);
  const arrays = (deposits, value = valueOf(deposits)) => batch.batchDeposit(...asArrays(deposits), { value });
  const packed = (deposits, value = valueOf(deposits), root = ethers.ZeroHash) =>
    batch.batchDepositPacked(deposits.at(-1)?.credentials ?? EXECUTION, asRecords(deposits), root, { value });

  isolate();
  before(async () => {
    [sender] = await ethers.getSigners();
    await fund(sender);
    batch = await ethers.deployContract("BatchDeposit", [DEPOSIT_CONTRACT_ADDRESS]);
    depositContract = await ethers.getContractAt("IDepositContract", DEPOSIT_CONTRACT_ADDRESS);
  });

  it("needs a deposit contract with code, and takes no plain ether", async () => {
    await refuses(ethers.deployContract("BatchDeposit", [OWNER]), "DepositContractHasNoCode", OWNER);
    expect(await batch.depositContract()).to.equal(DEPOSIT_CONTRACT_ADDRESS);
    await expect(sender.sendTransaction({ to: batch, value: 1 })).to.be.reverted;
    expect(batch.interface.getFunction("batchDeposit").selector).to.equal("0xca0bfcce");
  });

  for (const [name, send, failingIndex] of [
    ["batchDeposit", arrays, 1],
    ["batchDepositPacked", packed, 0],
  ] as const) {
    describe(name, () => {
      it("deposits more than 20, in order, and keeps nothing", async () => {
        const deposits = fakeDeposits(21);
        const last = deposits[20];
        await expect(send(deposits))
          .to.emit(depositContract, "DepositEvent")
          .withArgs(last.pubkey, last.credentials, littleEndian(last.gwei), last.signature, littleEndian(20));
        expect(await depositContract.get_deposit_root()).to.equal(treeRoot(deposits.map(({ root }) => root)));
        expect([await balanceOf(depositContract), await balanceOf(batch)]).to.deep.equal([ether(21 * 32), 0n]);
      });

      it("takes 0x00 and 0x02 credentials, and addresses that start with zeros", async () => {
        const vanity = VANITY.map((address) => credentialsOf("0x01", address));
        for (const credentials of [`0x00${"ff".repeat(31)}`, COMPOUNDING, ...vanity])
          await send([fakeDeposit(0, { credentials })]);
        expect(await balanceOf(depositContract)).to.equal(ether(128));
      });

      it("refuses credentials that would lock the money", async () => {
        const withCredentials = (credentials) => send([fakeDeposit(0), fakeDeposit(1, { credentials })]);
        await refuses(withCredentials(credentialsOf("0x03", OWNER)), "UnknownCredentialsPrefix", failingIndex, "0x03");
        for (const prefix of ["0x01", "0x02"]) {
          await refuses(
            withCredentials(credentialsOf(prefix, ethers.ZeroAddress)),
            "ZeroWithdrawalAddress",
            failingIndex,
          );
          for (const padding of [`80${"00".repeat(10)}`, `${"00".repeat(10)}01`]) {
            const credentials = prefix + padding + OWNER.slice(2).toLowerCase();
            await refuses(withCredentials(credentials), "NonZeroCredentialsPadding", failingIndex, credentials);
          }
        }
      });

      it("refuses credentials that nobody can withdraw with, also in the first place", async () => {
        for (const credentials of Object.values(NO_HASHES))
          await refuses(send([fakeDeposit(0, { credentials })]), "CredentialsAreNoHash", 0, credentials);
        for (const [index, address] of [batch.target, ...Object.values(DEAD_ENDS)].entries()) {
          const credentials = credentialsOf(index % 2 ? "0x01" : "0x02", address);
          const call = send([fakeDeposit(0), fakeDeposit(1, { credentials })]);
          await refuses(call, "UnspendableWithdrawalAddress", failingIndex, ethers.getAddress(address));
        }
      });

      it("refuses any value but the sum, and an empty batch", async () => {
        for (const value of [ether(64) - 1n, ether(64) + 1n, 0n])
          await refuses(send(fakeDeposits(2), value), "IncorrectValue", ether(64), value);
        await refuses(send([]), "NoDeposits");
      });

      it("names the deposit that the deposit contract refuses", async () => {
        const deposits = fakeDeposits(3);
        deposits[2].root = deposits[0].root;
        const reason = new ethers.Interface([]).encodeErrorResult("Error", [
          "DepositContract: reconstructed DepositData does not match supplied deposit_data_root",
        ]);
        await refuses(send(deposits), "DepositFailed", 2, reason);
      });
    });
  }

  it("refuses its own deposit contract as the withdrawal address, wherever that is, and mainnet's", async () => {
    const other = await ethers.deployContract("BatchDeposit", [batch]);
    for (const address of [batch.target, DEPOSIT_CONTRACT_ADDRESS]) {
      const deposits = [fakeDeposit(0, { credentials: credentialsOf("0x01", address) })];
      const call = other.batchDeposit(...asArrays(deposits), { value: ether(32) });
      await refuses(call, "UnspendableWithdrawalAddress", 0, address);
    }
  });

  it("refuses arrays of different lengths", async () => {
    for (const short of [0, 1, 2, 3]) {
      const lists = asArrays(fakeDeposits(2)).map((list, index) => (index === short ? list.slice(1) : list));
      await refuses(
        batch.batchDeposit(...lists, { value: ether(64) }),
        "ArrayLengthMismatch",
        ...lists.map(({ length }) => length),
      );
    }
  });

  it("refuses a field of the wrong length", async () => {
    for (const [field, error, length] of [
      ["pubkey", "InvalidPubkeyLength", 49],
      ["credentials", "InvalidCredentialsLength", 33],
      ["signature", "InvalidSignatureLength", 97],
    ]) {
      const deposits = fakeDeposits(2);
      deposits[1][field] += "00";
      await refuses(arrays(deposits), error, 1, length);
    }
  });

  it("takes 1 to 32 ETH, and up to 2048 with 0x02", async () => {
    const of = (credentials, ...amounts) =>
      packed(amounts.map((gwei, index) => fakeDeposit(index, { credentials, gwei })));
    await of(EXECUTION, GWEI, 32n * GWEI);
    await of(COMPOUNDING, 2048n * GWEI, 32n * GWEI + 1n);
    expect(await balanceOf(depositContract)).to.equal(ether(1 + 32 + 2048 + 32) + GWEI);
    await refuses(of(EXECUTION, GWEI, GWEI - 1n), "AmountTooLow", 1, ether(1) - GWEI, ether(1));
    await refuses(of(EXECUTION, GWEI, 32n * GWEI + 1n), "AmountTooHigh", 1, ether(32) + GWEI, ether(32));
    await refuses(of(`0x00${"ab".repeat(31)}`, 33n * GWEI), "AmountTooHigh", 0, ether(33), ether(32));
    await refuses(of(COMPOUNDING, 2048n * GWEI + 1n), "AmountTooHigh", 0, ether(2048) + GWEI, ether(2048));
  });

  it("refuses a record that is cut off", async () => {
    const records = asRecords(fakeDeposits(2)).slice(0, -2);
    await refuses(
      batch.batchDepositPacked(EXECUTION, records, ethers.ZeroHash, { value: ether(64) }),
      "IncompleteRecord",
      1,
      183,
    );
  });

  it("stops a front-run deposit for the same key when given the expected root", async () => {
    const [victim, thief] = [fakeDeposit(0, { credentials: EXECUTION }), fakeDeposit(0, { gwei: GWEI })];
    await packed([thief], undefined, treeRoot([]));
    await refuses(
      packed([victim], undefined, treeRoot([])),
      "UnexpectedDepositRoot",
      treeRoot([]),
      treeRoot([thief.root]),
    );
  });
});
