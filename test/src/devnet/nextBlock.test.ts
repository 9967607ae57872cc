import { expect } from "chai";
import { DevNode } from "../../../src/devnet/DevNode";
import { nextBlock } from "../../../src/devnet/systemCalls";

describe("nextBlock", () => {
  for (const [host, pending, gasLimit, requests] of [
    ["has a pending block", async () => ({ gasLimit: "0x1" }), "0x1", ["pending", "pending"]],
    ["gives null for it", async () => null, "0x2", ["pending", "latest", "latest"]],
    ["refuses to give it", () => Promise.reject(new Error("unsupported")), "0x2", ["pending", "latest", "latest"]],
  ] as const) {
    it(`comes to one request on a host that ${host}`, async () => {
      const asked = [];
      const node = new DevNode({
        request: async ({ params: [tag] }) => (asked.push(tag), tag === "pending" ? pending() : { gasLimit: "0x2" }),
      });
      expect([await nextBlock(node), await nextBlock(node)]).to.deep.equal([{ gasLimit }, { gasLimit }]);
      expect(asked).to.deep.equal(requests);
    });
  }
});
