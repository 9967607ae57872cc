import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PublicKey, Signature, verify } from "@chainsafe/blst";
import hre from "hardhat";
import { startBeaconApi } from "../../src";
import { bytes, exitSigningRoot } from "../../src/chains/ethereum/beacon/roots";
import { forkData } from "../../src/chains/ethereum/beacon/signatures";
import { listen } from "../../src/common/http/listen";
import { LIDO_LOCATOR_ADDRESS } from "../../src/chains/ethereum/client/constants";
import { formatExit, signExit } from "../../src/chains/ethereum/client/exits";
import { createRpcServer } from "../../src/services/node/createRpcServer";
import { startCommand } from "./processes";
import { milliseconds, ms, type Row, whole } from "./report";

const COUNT = 10_000;

type Line = { message: string; valid?: number; opened?: number; verified?: number };

export async function* ejectorRows(): AsyncGenerator<Row> {
  const snapshot: unknown = await hre.network.provider.send("evm_snapshot");
  const folder = mkdtempSync(join(tmpdir(), "stakesim-"));
  const made = await hre.stakesim.ethereum.addValidators({
    count: COUNT,
    active: true,
    withdrawalAddress: `0x${"11".repeat(20)}`,
  });
  const exits = made.map(({ secretKey, pubkey }, validatorIndex) => ({
    pubkey,
    ...signExit({ secretKey, validatorIndex, network: "hoodi" }),
  }));
  for (const exit of exits)
    writeFileSync(join(folder, `${exit.validatorIndex}.json`), JSON.stringify(formatExit(exit)));
  const loop = await milliseconds(() => {
    for (const exit of exits) {
      const root = exitSigningRoot(exit, forkData({ network: "hoodi" }, "capella"));
      if (
        !verify(root, PublicKey.fromBytes(bytes(exit.pubkey), true), Signature.fromBytes(bytes(exit.signature), true))
      )
        throw new Error("A good signature was refused");
    }
  });

  const [rpc, beacon] = [
    await listen(createRpcServer(hre.stakesim.provider), "JSON-RPC", {}),
    await startBeaconApi(hre.stakesim),
  ];
  const daemon = startCommand(["ejector"], {
    EXECUTION_NODE: rpc.url,
    CONSENSUS_NODE: beacon.url,
    LOCATOR_ADDRESS: LIDO_LOCATOR_ADDRESS,
    EJECTOR_SCOPE: '{"1":[0]}',
    ORACLE_ADDRESSES_ALLOWLIST: "[]",
    MESSAGES_LOCATION: folder,
    JOB_INTERVAL: "1",
    HTTP_PORT: "0",
    LOGGER_FORMAT: "json",
  });
  let line: Line = { message: "" };
  const nextLoad = async (): Promise<void> => {
    do line = await daemon.next<Line>();
    while (line.message !== "Messages loaded");
    if (line.valid !== COUNT) throw new Error("Good messages were refused");
  };
  try {
    const [first, again] = [await milliseconds(nextLoad), await milliseconds(nextLoad)];
    const [peak, redone] = [daemon.megabytes("VmHWM"), Number(line.opened) + Number(line.verified)];
    const name = "The ejector starts, and loads and verifies 10,000 messages";
    yield {
      name,
      measured: ms(first),
      baseline: `${ms(loop)} for blst one by one`,
      target: "15 s",
      met: first <= 15_000,
    };
    yield {
      name: "Its peak memory",
      measured: `${whole(peak)} MB`,
      baseline: "none",
      target: "300 MB",
      met: peak <= 300,
    };
    yield {
      name: "Files opened or verified in its next job",
      measured: `${redone}, in ${ms(again)}`,
      baseline: "10,000",
      target: "0",
      met: redone === 0,
    };
  } finally {
    daemon.stop();
    await Promise.all([rpc.close(), beacon.close()]);
    rmSync(folder, { recursive: true });
    await hre.network.provider.send("evm_revert", [snapshot]);
  }
}
