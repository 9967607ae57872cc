import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { promisify } from "node:util";
import { createGalaxyToken, type Credentials } from "../../src";
import { fetchJson } from "../../src/common/fetchJson";
import { generateDeposits } from "../../src/chains/ethereum";
import type { NodeInfo } from "../../src/services/node/startNode";
import { plainScript, startCommand } from "./processes";
import { median, milliseconds, ms, type Row, whole } from "./report";

const withdrawal_address = `0x${"11".repeat(20)}`;
const LOAD_MS = 60_000;

type Batches = {
  data: { deposit_transaction: Record<"deposit_address" | "contract_call_data" | "deposit_amount_wei", string> }[];
};

export async function* providerRows(): AsyncGenerator<Row> {
  const node = startCommand([
    "node",
    "--json",
    "--chains",
    "ethereum",
    "--port",
    "0",
    "--beacon-port",
    "0",
    "--api-port",
    "0",
  ]);
  try {
    yield* measure(await node.next<NodeInfo>(), () => node.megabytes("VmRSS"));
  } finally {
    node.stop();
  }
}

async function* measure(
  { apiUrl, rpcUrl, credentials, accounts: [from] }: NodeInfo,
  megabytes: () => number,
): AsyncGenerator<Row> {
  const rpc = (method: string, ...params: unknown[]): Promise<unknown> =>
    fetchJson("The node", rpcUrl, { body: { jsonrpc: "2.0", id: 1, method, params }, timeoutMs: 120_000 });
  /** The token is made before the clock starts. */
  async function timed(uri: string, json?: object): Promise<{ time: number; bytes: Buffer }> {
    const body = json && JSON.stringify(json);
    const authorization = `Bearer ${await createGalaxyToken({ ...(credentials as Credentials), uri, body })}`;
    const start = performance.now();
    const response = await fetch(apiUrl + uri, {
      method: body ? "POST" : "GET",
      body,
      headers: { authorization, "content-type": "application/json" },
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const time = performance.now() - start;
    if (!response.ok) throw new Error(bytes.toString());
    return { time, bytes };
  }

  await rpc("hardhat_setBalance", from, `0x${"f".repeat(24)}`);
  const provisions: number[] = [];
  for (let round = 0; round < 10; round++) {
    const { time, bytes } = await timed("/v1/ethereum/validators", {
      client_req_id: randomUUID(),
      network: "hoodi",
      validator_count: 1000,
      withdrawal_address,
    });
    provisions.push(time);
    for (const { deposit_transaction: call } of (JSON.parse(bytes.toString()) as Batches).data) {
      const value = `0x${BigInt(call.deposit_amount_wei).toString(16)}`;
      await rpc("eth_sendTransaction", { from, to: call.deposit_address, data: call.contract_call_data, value });
    }
  }
  const local = await milliseconds(() =>
    generateDeposits({ mnemonic: `${"test ".repeat(11)}waste`, count: 1000, withdrawalAddress: withdrawal_address }),
  );
  const slowest = Math.max(...provisions);
  yield {
    name: "1,000 validators provisioned, the slowest of ten",
    measured: ms(slowest),
    baseline: `${ms(local)} for generateDeposits`,
    target: "2 s",
    met: slowest <= 2000,
  };

  await rpc("stakesim_ethereum_advanceEpochs", 1300);
  const summary = (await timed("/v1/ethereum/hoodi/validators/summary")).bytes.toString();
  if (!summary.includes('"ACTIVE","count":10000')) throw new Error(`They are not all active: ${summary}`);
  const client = await plainScript("scripts/bench/pages.ts");
  const memory: number[] = [];
  const sampling = setInterval(() => memory.push(megabytes()), 250);
  const env = { ...process.env, LOAD: JSON.stringify({ apiUrl, credentials, ms: LOAD_MS }) };
  const { stdout } = await promisify(execFile)(process.execPath, [client], { env }).finally(() =>
    clearInterval(sampling),
  );
  const pages = JSON.parse(stdout) as number[];
  const p99 = pages.toSorted((a, b) => a - b)[Math.floor(pages.length * 0.99)] ?? NaN;
  yield {
    name: "A page of 250 out of 10,000, p99",
    measured: ms(p99),
    baseline: `${ms(median(pages))} at the median`,
    target: "50 ms",
    met: p99 <= 50,
  };
  const quarter = (n: number): number => median(memory.slice(((n - 1) * memory.length) / 4, (n * memory.length) / 4));
  yield {
    name: `The node's memory in the last 15 s of ${whole(pages.length)} pages in 60 s`,
    measured: `${whole(quarter(4))} MB`,
    baseline: `${whole(quarter(2))} MB from 15 s to 30 s`,
    target: "within 5%",
    met: quarter(4) <= 1.05 * quarter(2),
  };
}
