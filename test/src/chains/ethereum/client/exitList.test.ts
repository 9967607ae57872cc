import { expect } from "chai";
import { exitRecordsIn } from "../../../../../src/chains/ethereum/client/exitList";

describe("The readers of an exit list", () => {
  it("find module, operator, index and key in both formats, and nothing in another", () => {
    const [header, key] = [`000001${"00000000070000000000000064"}`, "ab".repeat(48)];
    const records = (data, dataFormat) => exitRecordsIn({ data: `0x${data}`, dataFormat });
    const expected = new Set([`0x${header}${key}`]);
    expect([
      records(header + key, 1n),
      records(`${header}0000000000000009${key}`, 2n),
      records(header + key, 3n),
    ]).to.deep.equal([expected, expected, undefined]);
  });
});
