import { expect } from "chai";
import { rehearsing } from "../../../../../src/hosts/ignition/checks/rehearsal";
import { createEvm } from "../../../../../src/hosts/hardhat2/createEvm";

describe("A deployment to a node with a profile @process", () => {
  const run = (provider, url, options = {}) =>
    rehearsing({ provider, isInProcess: false, url: async () => url }, options, async ({ deploymentId }) => [
      deploymentId,
      process.env.HARDHAT_IGNITION_CONFIRM_RESET,
    ]);

  it("has a journal of that node's own, and asks nothing", async () => {
    const node = await createEvm({ profile: "monad" });
    const [id, confirmation] = await run(node, "http://localhost:8545");
    expect([
      /^local-monad-[0-9a-f]{8}$/.test(id),
      confirmation,
      process.env.HARDHAT_IGNITION_CONFIRM_RESET,
    ]).to.deep.equal([true, "false", undefined]);
    expect((await run(node, "http://127.0.0.1:1", { deploymentId: "mine" }))[0]).to.equal("mine");
    expect(await run(node, "https://localhost.example")).to.deep.equal([undefined, undefined]);
    await node.request({ method: "hardhat_reset", params: [] });
    expect((await run(node, "http://localhost:8545"))[0]).not.to.equal(id);
  });
});
