import { expect } from "chai";
import { RequestError } from "../../../src/common/fetchJson";
import { isPassingFault, NotYetError, patiently } from "../../../src/common/patiently";

describe("patiently", () => {
  const failing =
    (...errors) =>
    async () => {
      if (errors.length > 0) throw errors.shift();
      return "read";
    };
  const run = (read) => patiently({ pollingInterval: 1 }, read, isPassingFault).catch((error) => error);

  it("outlasts rate limits and passing faults", async () => {
    const faults = [new RequestError("", 503), new RequestError("cut"), new NotYetError(""), new Error("rate limit")];
    expect(await run(failing(...faults))).to.equal("read");
  });

  it("waits as long as Retry-After asks", async () => {
    const start = performance.now();
    await run(failing(new RequestError("", 429, 60)));
    expect(performance.now() - start).to.be.above(55);
  });

  it("gives up at once on a refusal, and after six tries on anything", async () => {
    const refusal = new RequestError("", 404);
    expect(await run(failing(refusal))).to.equal(refusal);
    const faults = Array.from({ length: 6 }, () => new RequestError("", 429));
    expect(await run(failing(...faults))).to.equal(faults[5]);
  });
});
