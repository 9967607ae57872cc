import assert from "node:assert/strict";
import { it } from "node:test";
import { createHardhatRuntimeEnvironment } from "hardhat/hre";
import config from "../hardhat.config.js";

/** Init code that leaves so many bytes. */
const sized = (bytes: number) => `0x62${bytes.toString(16).padStart(6, "0")}5ff3` as const;

it("a profile makes the network that chain, also with an override", async () => {
  const hre = await createHardhatRuntimeEnvironment({ ...config, stakesim: { profile: "monad" } });
  for (const override of [{}, { loggingEnabled: false }]) {
    const { viem, stakesim } = await hre.network.create({ override });
    const [[wallet], client] = [await viem.getWalletClients(), await viem.getPublicClient()];
    assert.deepEqual([await client.getChainId(), (await stakesim.monad.epoch()).epoch], [143, 1000n]);
    await wallet.sendTransaction({ data: sized(128 * 1024) });
    await assert.rejects(wallet.sendTransaction({ data: sized(128 * 1024 + 1) }), /max code size exceeded/);
  }
});
