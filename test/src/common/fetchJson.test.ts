import { expect } from "chai";
import { fetchJson } from "../../../src/common/fetchJson";
import { errorOf } from "../../helpers/chain";

describe("fetchJson", () => {
  it("does not take a proxy's page for the node's refusal", async () => {
    const statusOf = async (body) => {
      const fetch = async () => new Response(body, { status: 400 });
      return (await errorOf(fetchJson("The node", "http://127.0.0.1", { timeoutMs: 1000, refusesPages: true, fetch })))
        .status;
    };
    expect([await statusOf('{"message":"too young"}'), await statusOf("<html>Bad request")]).to.deep.equal([
      400,
      undefined,
    ]);
  });
});
