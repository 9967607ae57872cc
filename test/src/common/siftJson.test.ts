import { Readable } from "node:stream";
import { expect } from "chai";
import fc from "fast-check";
import { chunksOf } from "../../../src/common/chunksOf";
import { siftJson } from "../../../src/common/siftJson";
import { errorOf } from "../../helpers/chain";

async function sift(text, size) {
  const items = [];
  const pieces = chunksOf([...Buffer.from(text)], size).map((bytes) => Buffer.from(bytes));
  const rest = await siftJson(Readable.from(pieces), (some) => items.push(...some));
  return { items, rest: JSON.parse(rest) };
}

describe("siftJson", () => {
  it("agrees with JSON.parse, wherever the pieces end", async () => {
    const tricky = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('"data":[', "\\", "é],", { data: [1] }));
    const property = fc.asyncProperty(
      fc.array(tricky),
      tricky,
      fc.integer({ min: 1, max: 60 }),
      async (data, other, size) => {
        const text = JSON.stringify({ before: other, data, after: [other] }, undefined, size % 3);
        const whole = JSON.parse(text);
        expect(await sift(text, size)).to.deep.equal({ items: whole.data, rest: { ...whole, data: [] } });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it("does not take a text that broke off for a whole one", async () => {
    const text = '{"data":[{"a":1},{"b":2}]}';
    for (let end = 0; end < text.length; end++)
      expect(await errorOf(sift(text.slice(0, end), 4))).to.be.instanceOf(SyntaxError);
  });

  it("holds no more than 10 MB", async () => {
    const endless = Readable.from([Buffer.from('{"data":["'), Buffer.alloc(1e7, "a")]);
    expect((await errorOf(siftJson(endless, () => undefined))).message).to.contain("over 10 MB");
  });
});
