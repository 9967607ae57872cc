import { writeFileSync } from "node:fs";
import { expect } from "chai";
import { ethers } from "hardhat";
import { jwtVerify } from "jose";
import { ejectorOnNode, PASSWORD, POOL } from "../../../helpers/ejector";
import { eventually, startProcess } from "../../../helpers/processes";
import { freePort, HANG, startProxy, startServer } from "../../../helpers/servers";

describe("stakesim ejector @process @slow", () => {
  const state = ejectorOnNode();
  const { cli, finalize, once, own, path, pool, report, settings } = state;
  let node;
  before(() => ({ node } = state));

  const start = (env?) => own(startProcess([cli, "ejector"], settings(env)));
  const jobs = async (daemon, count) => {
    const done = () => daemon.log().match(/The job (is done|failed)/g)?.length ?? 0;
    const target = done() + count;
    await eventually(() => done() >= target, `jobs:\n${daemon.log()}`);
  };

  it("takes a report to the withdrawal, in all three formats, once it is finalized and only for its operators", async () => {
    const port = await freePort();
    const daemon = await start({ HTTP_PORT: port, RUN_METRICS: "true", LOGGER_LEVEL: "debug" });
    const get = (route) => fetch(`http://127.0.0.1:${port}${route}`);
    await report([0, 1, 2, 6]);
    await report([3], { nodeOperatorId: 8 });
    await report([4], { stakingModuleId: 2, nodeOperatorId: 7 });
    await node.control("advanceEpochs", 1);
    await jobs(daemon, 2);
    expect(await pool()).to.deep.equal([]);

    await finalize();
    await jobs(daemon, 2);
    expect(await pool()).to.deep.equal([0, 1, 2]);
    expect(await (await get("/health")).json()).to.deep.equal({ status: "ok", validatorsWithoutMessage: ["6"] });
    await node.control("advanceUntil", 2, "withdrawal_done");
    writeFileSync(path("messages/late.json"), JSON.stringify(await node.control("signExit", 6)));
    await jobs(daemon, 2);
    expect(await pool()).to.deep.equal([6]);
    expect(BigInt(await node.send("eth_getBalance", node.contracts.vault, "latest"))).to.be.above(
      ethers.parseEther("96"),
    );

    const metrics = (await (await get("/metrics")).text())
      .replaceAll(/,?app="validator-ejector"/g, "")
      .replaceAll("validator_ejector_", "");
    expect(metrics.split("\n")).to.include.members([
      'exit_messages{valid="true"} 7',
      'exit_messages{valid="false"} 1',
      "exit_messages_left_number{} 4",
      'event_security_verification{result="success"} 4',
      "exit_requests_without_message{} 0",
    ]);
    for (const name of ["execution_request", "consensus_request", "job", "job_message_reloader", "polling_last_blocks"])
      expect(metrics).to.include(`\n${name}_duration_seconds_count`);
    // Validator 6 had no message for some jobs.
    expect(metrics).to.match(/^exit_actions\{result="error"\} [1-9]/m);
    const bounds = (name) =>
      [
        ...new Set(
          [...metrics.matchAll(new RegExp(`^${name}_duration_seconds_bucket\\{le="([\\d.]+)"`, "gm"))].map(
            ([, le]) => le,
          ),
        ),
      ].join();
    expect(["job", "execution_request"].map(bounds)).to.deep.equal([
      "0.1,0.2,0.5,1,2,5,10,15,20",
      "0.1,0.3,0.5,0.7,1,3,5,7,10",
    ]);
    expect(await (await get("/metrics")).text())
      .to.include("\nprocess_cpu_seconds_total")
      .and.include("\nvalidator_ejector_process_cpu_seconds_total");
    expect(daemon.log().split("\n")[0]).to.include("exits will really be sent");
    expect((await get("/other")).status).to.equal(404);
    expect(await daemon.stop("SIGINT")).to.equal(0);
    expect(daemon.log()).not.to.include(PASSWORD);
    expect(
      [...daemon.log().matchAll(/"opened":([1-9]),"verified":(\d)/g)].map((match) => match.slice(1).join()),
    ).to.deep.equal(["7,6", "1,1"]);
  });

  it("misses nothing when it is killed between two exits", async () => {
    await report([0, 1, 2]);
    await finalize();
    let posts = 0;
    const beacon = await own(
      startProxy(node.beaconUrl, ({ path }) => (path === POOL && ++posts > 1 ? HANG : undefined)),
    );
    const first = await start({ CONSENSUS_NODE: beacon.url });
    await eventually(async () => (await pool()).length === 1);
    await first.stop("SIGKILL");
    await node.control("advanceSlots", 1);
    const { code, stdout } = await once();
    expect([code, stdout.match(/The exit was sent/g).length]).to.deep.equal([0, 2]);
    await node.control("advanceSlots", 1);
    expect(
      (await node.control("validators")).filter(({ exitEpoch }) => exitEpoch).map(({ index }) => index),
    ).to.deep.equal([0, 1, 2]);
  });

  it("gets past nodes that fail, hang, sync and limit log ranges, and keeps their keys out of its log", async () => {
    await report([0]);
    await report([1]);
    await finalize();
    const [hanging, failing] = [await own(startServer(() => HANG)), await own(startServer(() => ({ status: 503 })))];
    const syncing = await own(
      startProxy(node.rpcUrl, ({ body }) => (body.method === "eth_syncing" ? { json: { result: {} } } : undefined)),
    );
    const limited = await own(
      startProxy(node.rpcUrl, ({ body: { method, params } }) =>
        method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock > 2
          ? { json: { error: { code: -32005, message: "range too large" } } }
          : undefined,
      ),
    );
    writeFileSync(path("jwt"), `${"11".repeat(32)}\n`);
    const { code, stdout } = await once({
      EXECUTION_NODE: [`${hanging.url}/v2/ACCESSKEY`, failing.url, syncing.url, limited.url].join(),
      CONSENSUS_NODE: [failing.url.replace("//", "//user:ACCESSKEY@"), hanging.url, node.beaconUrl].join(),
      REQUEST_TIMEOUT_MS: "500",
      JWT_SECRET_PATH: path("jwt"),
    });
    expect([code, await pool()], stdout).to.deep.equal([0, [0, 1]]);
    expect(stdout).not.to.include("ACCESSKEY");
    expect(failing.seen.filter(({ path }) => path === POOL)).to.have.length(2);
    const { payload } = await jwtVerify(limited.seen[0].headers.authorization.slice(7), Buffer.alloc(32, 0x11));
    expect(payload.iat).to.be.closeTo(Date.now() / 1000, 60);
  });

  it("is unhealthy while an event cannot be verified, and tries it again", async () => {
    await report([0]);
    await finalize();
    let isBroken = true;
    const rpc = await own(
      startProxy(node.rpcUrl, ({ body }) =>
        isBroken && body.method === "eth_getTransactionByHash" ? { status: 502 } : undefined,
      ),
    );
    const port = await freePort();
    const daemon = await start({ EXECUTION_NODE: rpc.url, HTTP_PORT: port });
    const outcome = async () => (
      await jobs(daemon, 2),
      [(await fetch(`http://127.0.0.1:${port}/health`)).status, await pool()]
    );
    expect(await outcome()).to.deep.equal([503, []]);
    isBroken = false;
    expect(await outcome()).to.deep.equal([200, [0]]);
  });

  it("calls a webhook with its token and retries, and in a dry run does nothing", async () => {
    await report([5]);
    await finalize();
    const hook = await own(startServer(() => ({ status: hook.seen.length === 1 ? 500 : 200 })));
    const env = {
      MESSAGES_LOCATION: "",
      VALIDATOR_EXIT_WEBHOOK: `${hook.url}/exit`,
      WEBHOOK_TOKEN: "t0ken",
      WEBHOOK_MAX_RETRIES: "1",
    };
    const oldScope = { EJECTOR_SCOPE: "", STAKING_MODULE_ID: "1", OPERATOR_ID: "7" };
    const dry = await once({ ...env, DRY_RUN: "true", LOGGER_FORMAT: "json", LOGGER_SECRETS: '["Dry run"]' });
    expect(
      dry.stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).message),
    ).to.include("<secret>: this validator would be exited");
    expect(hook.seen).to.deep.equal([]);

    const { code, stdout } = await once({ ...env, ...oldScope });
    expect([code, hook.seen.length, hook.seen[1].headers.authorization, stdout.includes("t0ken")]).to.deep.equal([
      0,
      2,
      "Bearer t0ken",
      false,
    ]);
    expect(hook.seen[1].body).to.include({
      validatorIndex: "5",
      validatorPubkey: (await node.control("validator", 5)).pubkey,
      nodeOperatorId: 7,
    });
  });
});
