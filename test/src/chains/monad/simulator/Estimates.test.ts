import { expect } from "chai";
import { ethers } from "hardhat";
import { ether, KIND } from "../../../../helpers/chain";
import { onHost, outcomeOf } from "../../../../helpers/hosts";
import { ABI, hex, precompileOn } from "../../../../helpers/monad";
import { MONAD } from "../../../../helpers/precompiles";

/** The chain's flat price of `undelegate`, and the 10,000 that real contracts add. */
const CAP = 157_750;
/** `SEEDS=1` runs every validator and wait. */
const ALL = Boolean(process.env.SEEDS);

for (const host of ["Hardhat", "Anvil"] as const) {
  const flags = host === "Anvil" ? ["--chain-id", "143", "--code-size-limit", "131072"] : [];

  describe(`Monad's exits while its clock runs, on ${host} @gas${host === "Anvil" ? " @process" : ""}`, () => {
    const kit = onHost(host, { profile: "monad", warnings: false }, ...flags);
    let probe, from;
    const deploy = async (name) => (await ethers.getContractFactory(name, kit.signers[0])).deploy();
    const direct = (name, args, value = 0n) => ({
      from,
      to: MONAD,
      value: hex(value),
      data: ABI.encodeFunctionData(name, args),
    });
    const through = (method, head, tail) => (name, args, value?) => {
      const call = direct(name, args, value);
      return {
        ...call,
        to: probe.target,
        data: probe.interface.encodeFunctionData(method, [...head, MONAD, call.data, ...tail]),
      };
    };
    const callers = {
      account: direct,
      contract: through("forward", [KIND.call], []),
      capped: through("wrap", [], [CAP]),
    };
    const succeed = async (transaction, label?) => {
      const { succeeded, reason } = await outcomeOf(kit, transaction);
      expect(succeeded, `${label}: ${reason}`).to.equal(true);
    };
    const undone = async (work) => {
      const snapshot = await kit.send("evm_snapshot");
      const result = await work();
      await kit.send("evm_revert", snapshot);
      return result;
    };

    before(async () => ([probe, from] = [await deploy("Probe"), kit.signers[0].address]));

    it("have enough gas without a limit, and with an estimate for any block", async () => {
      for (const who of ["account", "contract"])
        for (const id of ALL ? [1, 2, 3] : [1])
          for (const blocks of ALL ? [0, 1, 2] : [0])
            await undone(async () => {
              await succeed(callers[who]("delegate", [id], ether(1000)));
              await kit.sim.monad.advanceEpochs(2);
              if (blocks) await kit.send("hardhat_mine", hex(blocks));
              const exit = callers[who]("undelegate", [id, ether(1000), 0]);
              for (const tag of [undefined, ["latest"], ["pending"], []])
                await undone(async () => {
                  const gas = tag && (await kit.send("eth_estimateGas", exit, ...tag));
                  await succeed({ ...exit, gas }, `${who} ${id} ${blocks} ${tag}`);
                });
            });
    });

    it("have enough gas with an estimate from before a reward and two epochs", async () => {
      for (const [who, call] of Object.entries(callers))
        await undone(async () => {
          const payer = who === "capped" ? callers.contract : call;
          await kit.sim.monad.setProposer(2);
          await succeed(payer("delegate", [1], ether(100)));
          await kit.sim.monad.nextEpoch();
          await succeed(payer("undelegate", [1, ether(1), 1]));
          await succeed(payer("delegate", [1], ether(1)));
          const exit = call("undelegate", [1, ether(1), 0]);
          const gas = await kit.send("eth_estimateGas", exit);
          await kit.sim.monad.setProposer(1);
          await kit.sim.monad.advanceEpochs(2);
          await succeed({ ...exit, gas }, who);
        });
    });

    it("leave other estimates alone, and keep within a given limit", async () => {
      const elsewhere = {
        from,
        to: probe.target,
        data: probe.interface.encodeFunctionData("forward", [KIND.call, from, "0x"]),
      };
      const { receipt } = await outcomeOf(kit, elsewhere);
      expect(Number(await kit.send("eth_estimateGas", elsewhere))).to.be.below(Number(receipt.gasUsed) * 1.2);
      const limited = { ...direct("delegate", [1], ether(1)), gas: hex(350_000) };
      expect(Number(await kit.send("eth_estimateGas", limited))).to.be.within(281_850, 350_000);
    });

    if (host === "Anvil") return;
    const read = (...args) => precompileOn(kit.send).read(...args);

    it("fit the cap as a position's first call, with the results of an uncapped one", async () => {
      for (const wait of ALL ? [56_000, 110_000, 160_000, 1e6] : [56_000])
        for (const id of ALL ? [1, 2, 3] : [1])
          for (const amount of [ether(400), ether(1000)]) {
            const outcome = (call) =>
              undone(async () => {
                await succeed(callers.contract("delegate", [id], ether(1000)));
                await kit.send("hardhat_mine", hex(wait));
                await succeed(call("undelegate", [id, amount, 0]), `${wait} ${id} ${amount}`);
                const seen = [await read("getDelegator", [id, probe.target])];
                for (let i = 0; i < 2; i++) await succeed(callers.contract("claimRewards", [id]));
                return [...seen, await read("getDelegator", [id, probe.target]), await kit.provider.getBalance(probe)];
              });
            const roomy = await outcome(callers.contract);
            expect(roomy[0][2]).to.be.above(0);
            expect(await outcome(callers.capped)).to.deep.equal(roomy);
          }
    });

    it("pay each holder of the example pool a share of its uncompounded rewards", async () => {
      const { monad } = kit.sim;
      const pool = await deploy("MonadPool");
      const holders = kit.signers.slice(0, 2);
      await monad.setProposer(2);
      for (const holder of holders) await pool.connect(holder).deposit({ value: ether(4500) });
      await monad.nextEpoch();
      // 9,000 of the validator's 10,009,000 MON earn 8.55 MON of this, after 5% commission.
      await monad.reward(1, ether(10_009));
      const gains = [0n, 0n];
      for (const step of ["leave", "claim"]) {
        for (const [i, holder] of holders.entries()) {
          const before = await kit.provider.getBalance(holder);
          const { fee } = await (await pool.connect(holder)[step](i)).wait();
          gains[i] += (await kit.provider.getBalance(holder)) - before + fee;
        }
        await monad.advanceEpochs(2);
      }
      expect(gains).to.deep.equal([ether("4504.275"), ether("4504.275")]);
    });

    it("say why they cannot be read in a block that hardhat_mine passed over", async () => {
      await succeed(direct("delegate", [1], ether(1)));
      const start = Number(await kit.send("eth_blockNumber"));
      await kit.send("hardhat_mine", hex(200_000));
      const position = (blocks) => read("getDelegator", [1, from], hex(start + blocks));
      for (const blocks of [3, 100_000, 199_998])
        await expect(position(blocks)).to.be.rejectedWith(`Hardhat keeps no state for block ${start + blocks}`);
      expect([(await position(2))[3], (await position(199_999))[0]]).to.deep.equal([ether(1), ether(1)]);
    });
  });
}
