import { expect } from "chai";
import { createWalletClient, custom } from "viem";
import { hardhat } from "viem/chains";
import { buildReferrerTracking, sendWithFallback } from "../../../../../../src/chains/monad";
import { MONAD } from "../../../../../helpers/precompiles";

const ALICE = "0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266";

describe("sendWithFallback", () => {
  const tx = { to: MONAD, data: "0x", value: 0n, accessList: buildReferrerTracking() };

  /** Whether each attempt had an access list, and the outcome. */
  async function attempts(error) {
    const seen = [];
    const request = async ({ method, params }) => {
      if (method === "eth_chainId") return "0x7a69";
      if (method !== "eth_sendTransaction") throw Object.assign(new Error("Unknown"), { code: -32601 });
      seen.push("accessList" in params[0] && params[0].accessList !== undefined);
      if (seen.at(-1)) throw Object.assign(new Error(error.message), error);
      return "sent";
    };
    const wallet = createWalletClient({
      account: ALICE,
      chain: hardhat,
      transport: custom({ request }, { retryCount: 0 }),
    });
    return [await sendWithFallback(wallet, tx).catch(() => "failed"), ...seen];
  }

  it("drops the access list for a wallet that refuses it", async () => {
    for (const code of [-32000, -32602])
      expect(await attempts({ code, message: "Missing or invalid parameters." })).to.deep.equal(["sent", true, false]);
  });

  it("does not ask again after a refusal by the user, a revert, or a send that got through", async () => {
    for (const error of [
      { code: 4001, message: "No" },
      { code: -32000, message: "execution reverted" },
      { code: -32000, message: "already known" },
    ]) {
      expect(await attempts(error)).to.deep.equal(["failed", true]);
    }
  });
});
