import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { ethers } from "hardhat";
import { simulate } from "../../../src";
import { SEI_DISTRIBUTION_ABI, SEI_STAKING_ABI } from "../../../src/chains/sei";
import { SEI_CHAIN } from "../../../src/chains/sei/simulator/controls";
import { seiChainCode } from "../../../src/generated/code/sei";
import { ether, over } from "../../helpers/chain";
import { SEI, UNBONDING } from "../../helpers/precompiles";
import { postJson, ROOT, startAnvil } from "../../helpers/processes";

const SEI_AS_DEC = 10n ** 24n;
const FREE = { gasPrice: 0, gasLimit: 2e6 };

// Under version 0.1.0 the first account staked 1,030 SEI with x and 1,000 with z. From x it undelegated 4 and then 6,
// and moved 20 to y. Then x was rewarded 10 SEI and z 20, and z was slashed by a tenth and jailed.
describe("Sei: a saved state of format 1 @process", () => {
  let anvil, sim, alice, staking, distribution, x, y, z;
  const wait = async (seconds) => {
    await alice.provider.send("evm_increaseTime", [seconds]);
    await alice.provider.send("evm_mine", []);
  };
  const gainOf = async (work) => {
    const before = await alice.provider.getBalance(alice);
    await work();
    return (await alice.provider.getBalance(alice)) - before;
  };
  const balances = (record) => record.getValue("entries").map((entry) => entry[3]);
  const unbondings = async () =>
    (await staking.delegatorUnbondingDelegations(alice, "0x")).unbondingDelegations.map(balances);
  const moves = async (...filter) => (await staking.redelegations(...filter, "0x")).redelegations.map(balances);

  before(async () => {
    anvil = await startAnvil();
    const dump = ethers.hexlify(readFileSync(join(ROOT, "test/vectors/sei-state-format-1.json.gz")));
    await postJson(anvil.url, { jsonrpc: "2.0", id: 1, method: "anvil_loadState", params: [dump] });
    sim = await simulate(anvil.url, { sei: true });
    alice = await over(sim.provider).getSigner();
    staking = new ethers.Contract(SEI.staking, SEI_STAKING_ABI, alice);
    distribution = new ethers.Contract(SEI.distribution, SEI_DISTRIBUTION_ABI, alice);
    [x, y, z] = (await sim.sei.validators()).map(({ operatorAddress }) => operatorAddress);
  });
  after(() => anvil.stop());

  it("opens whole, and runs on with today's code", async () => {
    const send = async (method, ...args) => {
      await alice.provider.send("hardhat_setNextBlockBaseFeePerGas", ["0x0"]);
      await (await method(...args, FREE)).wait();
    };
    expect(await alice.provider.getCode(SEI_CHAIN)).to.equal(seiChainCode);
    const { delegations } = await staking.delegatorDelegations(alice, "0x");
    expect(delegations.map(({ balance }) => balance.amount)).to.deep.equal([1_000_000_000n, 20_000_000n, 900_000_000n]);
    const me = delegations[0].delegation.delegator_address;
    expect(await unbondings()).to.deep.equal([["4000000", "6000000"]]);
    expect([await moves(me, "", ""), await moves("", x, "")]).to.deep.equal([[["20000000"]], [["20000000"]]]);
    // Half of each reward, after a commission of 5%.
    expect((await distribution.rewards(alice)).total[0].amount).to.equal((1425n * SEI_AS_DEC) / 100n);
    const { validators } = await staking.historicalInfo(2);
    expect(validators[0].delegatorShares).to.equal("2030000000.000000000000000000");
    await expect(staking.redelegate.staticCall(y, x, 1)).to.be.refusedWith("already in progress");

    await wait(1000);
    expect(await gainOf(() => send(staking.undelegate, x, 10_000_000))).to.equal(ether(4.75));
    expect(await gainOf(() => send(distribution.withdrawDelegationRewards, z))).to.equal(ether(9.5));
    await sim.sei.slash(x, { factor: "0.5", infractionHeight: 0 });
    expect(await unbondings()).to.deep.equal([["2000000", "3000000", "5000000"]]);
    expect((await staking.delegation(alice, y)).balance.amount).to.equal(10_000_000);

    expect(await gainOf(() => wait(UNBONDING - 500))).to.equal(ether(5));
    expect([await moves(me, "", ""), await moves("", x, "")]).to.deep.equal([[], []]);
    expect((await staking.validator(z)).status).to.equal(1);
    expect(await gainOf(() => wait(1000))).to.equal(ether(5));
    expect((await staking.pool()).notBondedTokens).to.equal("1800000000");
  });
});
