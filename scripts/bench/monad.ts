import { numberToHex } from "viem/utils";
import { createEvm } from "../../src/hosts/hardhat2/createEvm";
import { createSimulation } from "../../src/simulation/Simulation";
import { median, milliseconds, ms, type Row } from "./report";

const COUNTER = `0x${"c0".repeat(20)}`;

type Work = () => Promise<unknown>;

async function network(epochBlocks: number, validators = 3) {
  const { provider, monad } = createSimulation(
    await createEvm({ profile: "monad", monad: { epochBlocks, validators } }),
  );
  const send = (method: string, ...params: unknown[]): Promise<unknown> => provider.request({ method, params });
  const [from] = (await send("eth_accounts")) as string[];
  // Adds 1 to a slot.
  await send("hardhat_setCode", COUNTER, "0x5f546001015f55");
  return {
    monad,
    transact: (to = from) =>
      send("eth_sendTransaction", { from, to }).then((hash) => send("eth_getTransactionReceipt", hash)),
    jump: (blocks: number) => send("hardhat_mine", numberToHex(blocks)).then(() => monad.epoch()),
  };
}

/** They take turns, so that the machine's drift hits them alike. */
async function compare(
  name: string,
  [work, other]: [Work, Work],
  baseline: string,
  rounds: number,
  most?: number,
): Promise<Row> {
  const times: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    times[0].push(await milliseconds(work));
    times[1].push(await milliseconds(other));
  }
  const [own, base] = [median(times[0]), median(times[1])];
  const goal = most === undefined ? { target: "" } : { target: `${most} times that`, met: own <= most * base };
  return { name, measured: ms(own), baseline: `${ms(base)} ${baseline}`, ...goal };
}

export async function* monadRows(): AsyncGenerator<Row> {
  const [running, still] = [await network(50_000), await network(0)];
  const off = "with epochBlocks: 0";
  yield await compare(
    "A transfer under Monad's profile",
    [() => running.transact(), () => still.transact()],
    off,
    500,
    1.1,
  );
  yield await compare(
    "A contract call under Monad's profile",
    [() => running.transact(COUNTER), () => still.transact(COUNTER)],
    off,
    500,
    1.1,
  );
  yield await compare(
    "A billion Monad blocks",
    [() => running.jump(1e9), () => running.jump(150_000)],
    "for three epochs",
    15,
    1.5,
  );

  const [large, largeAndStill] = [await network(50_000, 200), await network(0, 200)];
  yield await compare(
    "A Monad epoch with 200 validators",
    [() => large.monad.nextEpoch(), () => largeAndStill.monad.nextEpoch()],
    off,
    5,
  );
}
