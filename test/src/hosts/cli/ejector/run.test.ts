import { writeFileSync } from "node:fs";
import { expect } from "chai";
import { ejectorOnNode, PASSWORD } from "../../../../helpers/ejector";
import { runNode } from "../../../../helpers/processes";
import { startServer } from "../../../../helpers/servers";

describe("Starting stakesim ejector @process", () => {
  const { cli, finalize, own, path, pool, report, settings } = ejectorOnNode();

  it("makes a dry run of a --config file with a line of spaces, and says so first at any log level", async () => {
    await report([0], { nodeOperatorId: 0 });
    await finalize();
    const env = { ...settings({ DRY_RUN: "", LOGGER_LEVEL: "error" }), EJECTOR_SCOPE: "", LOCATOR_ADDRESS: "" };
    const run = (...args) => runNode([cli, "ejector", "--once", ...args], { env });
    const file = "test/vectors/mistakes/ejector-line-of-spaces.env";
    const { code, stdout } = await run("--config", file);
    expect([code, await pool()], stdout).to.deep.equal([0, []]);
    expect(stdout.split("\n")[0]).to.include("this is a dry run, and no exit will be sent");
    expect((await run("--config", file, "--config", file)).code).to.equal(2);
  });

  it("refuses to start on nodes of different chains, or with wrong settings", async () => {
    const other = await own(startServer(() => ({ json: { result: "0x1" } })));
    const mismatch = await runNode([cli, "ejector"], { env: settings({ EXECUTION_NODE: other.url }) });
    expect([
      mismatch.code,
      mismatch.stdout.includes("EL chain id (1) does not match CL chain id (31337)"),
    ]).to.deep.equal([1, true]);

    writeFileSync(path("settings"), `\uFEFFDRY_RUN=yes\r\nMESSAGES_PASSWORD_FILE=${PASSWORD}\r\n`);
    const env = settings({ MESSAGES_LOCATION: "s3://bucket", MESSAGES_PASSWORD: "", EJECTOR_SCOPE: '{"1":[]}' });
    const { code, stderr } = await runNode([cli, "ejector", "--config", path("settings")], { env });
    expect([code, ...stderr.split("\n").slice(0, 4)]).to.deep.equal([
      2,
      'EJECTOR_SCOPE must be operator ids by module id, such as {"1":[7]}',
      "MESSAGES_LOCATION cannot be a cloud bucket (s3:// or gs://). Sync or mount it as a folder, which is read again in every job",
      "The file of MESSAGES_PASSWORD_FILE cannot be read, or is over 1 MB",
      "DRY_RUN must be true or false",
    ]);
  });
});
