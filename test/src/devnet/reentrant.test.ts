import { expect } from "chai";
import { simulate } from "../../../src";
import { freshNode } from "../../helpers/chain";

describe("The middleware @process", () => {
  it("does not wait for a request that is made from inside a request", async () => {
    const node = await freshNode();
    const asking = {
      request: async (args) => (
        args.method === "eth_gasPrice" && (await sim.provider.request({ method: "eth_blockNumber" })),
        node.request(args)
      ),
    };
    const sim = await simulate(asking, { monad: true });
    expect(await sim.provider.request({ method: "eth_gasPrice" })).to.equal(await node.send("eth_gasPrice"));
  });
});
