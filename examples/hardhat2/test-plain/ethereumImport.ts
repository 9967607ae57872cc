import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { takeSnapshot, type SnapshotRestorer } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";

const { ethereum } = stakesim;

const vault = "0x00000000000000000000000000000000000fa017";
const NEVER = "18446744073709551615";
const VALIDATOR = {
  index: "1500000",
  balance: "32000000000",
  validator: {
    pubkey: `0x${"a1".repeat(48)}`,
    withdrawal_credentials: `0x01${vault.slice(2).padStart(62, "0")}`,
    effective_balance: "32000000000",
    slashed: false,
    activation_eligibility_epoch: "300000",
    activation_epoch: "300010",
    exit_epoch: NEVER,
    withdrawable_epoch: NEVER,
  },
};
const ANSWERS: Record<string, object> = {
  genesis: { genesis_time: "1606824023", genesis_validators_root: ethers.ZeroHash, genesis_fork_version: "0x00000000" },
  spec: {},
  syncing: { head_slot: "13440000", is_syncing: false },
  root: { root: ethers.ZeroHash },
};

// This stands in for your beacon node, so that the test needs no network.
const node = createServer(async (request, response) => {
  const { ids = [] } = request.method === "POST" ? ((await json(request)) as { ids?: string[] }) : {};
  const data = ANSWERS[request.url!.split("/").pop()!] ?? (ids.includes(VALIDATOR.index) ? [VALIDATOR] : []);
  response.end(JSON.stringify({ data }));
});

describe("Real Ethereum validators", () => {
  let beaconUrl: string;
  let snapshot: SnapshotRestorer;
  before(async () => {
    await new Promise<void>((resolve) => node.listen(0, "127.0.0.1", resolve));
    beaconUrl = `http://127.0.0.1:${(node.address() as AddressInfo).port}`;
  });
  after(() => void node.close().closeAllConnections());
  beforeEach(async () => (snapshot = await takeSnapshot()));
  afterEach(() => snapshot.restore());

  // #region import
  it("exits a real validator, and pays its real withdrawal address", async () => {
    const { validators, assumptions } = await ethereum.importValidators({ beaconUrl, validators: [1_500_000] });
    expect(validators[0]).to.include({ index: 1_500_000, status: "active_ongoing" });
    expect(assumptions.join()).to.contain("The validators are online");

    await ethereum.exit(1_500_000); // It has been active for long enough already.
    await ethereum.advanceUntil(1_500_000, "withdrawal_done");
    expect(await ethers.provider.getBalance(vault)).to.be.above(ethers.parseEther("32"));
  });
  // #endregion

  // #region name
  it("has the validator that a forked contract remembers", async () => {
    const pubkey = `0x${"b2".repeat(48)}`;
    await ethereum.addValidators({ pubkey, index: 1_234_567 });
    expect(await ethereum.validator(1_234_567)).to.include({ pubkey, status: "active_ongoing" });
  });
  // #endregion
});
