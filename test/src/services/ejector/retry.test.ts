import { expect } from "chai";
import { fetchJson } from "../../../../src/common/fetchJson";
import { retry } from "../../../../src/services/ejector/retry";
import { errorOf } from "../../../helpers/chain";
import { startServer } from "../../../helpers/servers";

describe("The ejector's retries", () => {
  it("wait twice as long after each failure, or as long as Retry-After asks", async () => {
    const times = [];
    const replies = [
      { status: 502 },
      { status: 503 },
      { status: 429, headers: { "retry-after": "0.2" } },
      { status: 404 },
    ];
    const server = await startServer(() => replies[times.push(performance.now()) - 1]);
    const patience = { retries: 9, delayMs: 20, timeoutMs: 60_000 };
    const error = await errorOf(retry(patience, () => fetchJson("It", server.url, patience)));
    server.close();
    expect([error.status, times.length]).to.deep.equal([404, 4]);
    [19, 39, 199].forEach((least, index) => expect(times[index + 1] - times[index]).to.be.at.least(least));
  });
});
