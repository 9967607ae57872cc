import assert from "node:assert/strict";
import { it } from "node:test";
import { simulate } from "stakesim";
import { MONAD_STAKING_ABI as abi, MONAD_STAKING_CONTRACT_ADDRESS as address } from "stakesim/monad";
import { createWalletClient, custom, getContract, parseEther } from "viem";
import { monad } from "viem/chains";
import { startAnvil } from "./startAnvil.js";

it("stake can leave only once it is active", async (test) => {
  const url = await startAnvil(test, ["--chain-id", "143", "--code-size-limit", "131072"]);
  const sim = await simulate(url, { profile: "monad" });

  const [account] = await sim.provider.request({ method: "eth_accounts" });
  const client = createWalletClient({ account, chain: monad, transport: custom(sim.provider) });
  const staking = getContract({ abi, address, client });
  const amount = parseEther("100");

  await staking.write.delegate([1n], { value: amount });
  const early = await staking.write.undelegate([1n, amount, 0], { gas: 500_000n });
  assert.match(await sim.reasonOf(early), /insufficient stake/);

  await sim.monad.nextEpoch();
  const inTime = await staking.write.undelegate([1n, amount, 0]);
  assert.equal(await sim.reasonOf(inTime), undefined);
});
