import { expect } from "chai";
import * as sdk from "../../../../../src/chains/avalanche";
import { onFreshNode } from "../../../../helpers/avalanche";

describe("The Avalanche client's services @heavy", () => {
  const kit = onFreshNode();

  it("asks the public hosts unless told others, and waits out a 500 and a pending transaction", async () => {
    const seen = new Set();
    const lagging = new Set(["aggregateSignatures", "platform.getTxStatus"]);
    const fetch = async (url, init) => {
      seen.add(url.href.replace(sdk.toCb58(kit.info.blockchainID), "ID"));
      if (lagging.delete(url.pathname.split("/").at(-1))) return Response.json({}, { status: 500 });
      if (lagging.delete(JSON.parse(init.body).method)) return Response.json({ result: { status: "Processing" } });
      return kit.avalanche.fetch(new URL(url.pathname.replace("/base", ""), url), init);
    };
    const validator = await kit.register({ fetch, retryForMs: 200 });
    await sdk.submitUptimeProof({
      ...validator,
      fetch,
      pChainUrl: "http://p.test/base/?key=1",
      aggregatorUrl: "http://a.test/aggregate-signatures",
      rpcUrl: "http://l1.test",
    });
    await sdk.submitUptimeProof({
      ...validator,
      fetch,
      pChainUrl: "http://p.test/ext/bc/P",
      glacierUrl: "http://g.test/v1/signatureAggregator/fuji/aggregateSignatures",
      rpcUrl: `http://l2.test/ext/bc/${sdk.toCb58(kit.info.blockchainID)}/rpc`,
    });
    expect([lagging.size, ...seen]).to.deep.equal([
      0,
      "https://api.avax-test.network/ext/bc/P",
      "https://glacier-api.avax.network/v1/signatureAggregator/fuji/aggregateSignatures",
      "http://p.test/base/ext/bc/P?key=1",
      "http://l1.test/ext/bc/ID/validators",
      "http://a.test/aggregate-signatures",
      "http://p.test/ext/bc/P",
      "http://l2.test/ext/bc/ID/validators",
      "http://g.test/v1/signatureAggregator/fuji/aggregateSignatures",
    ]);
  });
});
