import { execFileSync } from "node:child_process";
import hre from "hardhat";
import { resolveConfig } from "../../src/chains/ethereum/beacon/config";
import { makeDeposits, seat, signExit } from "../../src/chains/ethereum/simulator/keys";
import { plainScript } from "./processes";
import { median, medianOf, milliseconds, ms, type Row, whole } from "./report";

const withdrawalAddress = `0x${"11".repeat(20)}`;

interface Cost {
  ms: number;
  megabytes: number;
}

function costOf(script: string, scenario: object): Cost {
  const input = JSON.stringify(scenario, (_, value: unknown) => (typeof value === "bigint" ? String(value) : value));
  return JSON.parse(execFileSync(process.execPath, [script], { input, encoding: "utf8" })) as Cost;
}

export async function* beaconRows(): AsyncGenerator<Row> {
  const oracle = await plainScript("test/oracles/lodestar/bench.mjs");
  const engine = await plainScript("scripts/bench/engine.ts");
  const deposits = makeDeposits({ count: 10_000, withdrawalAddress });
  const seats = deposits.map(seat);

  const message = { epoch: 276, validatorIndex: 64 };
  const lodestarLife = costOf(oracle, {
    seats: seats.slice(0, 64),
    deposit: { ...deposits[64], kind: "deposit", amount: 32e9 },
    exit: { kind: "exit", ...message, signature: signExit(resolveConfig("bench", {}), 64, message) },
  }).ms;
  const life = await medianOf(5, timeOneLife);
  yield {
    name: "One validator, deposit to withdrawn, through Hardhat",
    measured: ms(life),
    baseline: `${ms(lodestarLife)} for Lodestar`,
    target: "600 ms, and a tenth",
    met: life <= 600 && 10 * life <= lodestarLife,
  };

  const lodestar = costOf(oracle, { seats });
  const [small, large] = [1000, 10_000].map((count): Cost => {
    const runs = [0, 1, 2].map(() => costOf(engine, { seats: seats.slice(0, count) }));
    return { ms: median(runs.map((run) => run.ms)), megabytes: Math.max(...runs.map((run) => run.megabytes)) };
  }) as [Cost, Cost];
  yield {
    name: "256 epochs with 10,000 validators",
    measured: ms(large.ms),
    baseline: `${ms(lodestar.ms)} for Lodestar`,
    target: "a tenth",
    met: 10 * large.ms <= lodestar.ms,
  };
  yield {
    name: "Its peak memory",
    measured: `${whole(large.megabytes)} MB`,
    baseline: `${whole(lodestar.megabytes)} MB for Lodestar`,
    target: "300 MB",
    met: large.megabytes <= 300,
  };
  yield {
    name: "Its time against that for 1,000",
    measured: `${(large.ms / small.ms).toFixed(1)} times`,
    baseline: `${ms(small.ms)} for 1,000`,
    target: "10 times",
    met: large.ms <= 10 * small.ms,
  };
}

async function timeOneLife(): Promise<number> {
  const { ethereum } = hre.stakesim;
  const snapshot: unknown = await hre.network.provider.send("evm_snapshot");
  const time = await milliseconds(async () => {
    const [validator] = await ethereum.addValidators({ withdrawalAddress });
    const pubkey = validator?.pubkey ?? "";
    await ethereum.advanceUntil(pubkey, "active_ongoing");
    await ethereum.advanceEpochs(256);
    await ethereum.exit(pubkey);
    await ethereum.advanceUntil(pubkey, "withdrawal_done");
  });
  await hre.network.provider.send("evm_revert", [snapshot]);
  return time;
}
