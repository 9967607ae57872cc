import { writeFileSync } from "node:fs";
import { expect } from "chai";
import { readParameters, writeParameters } from "../../../../../src/hosts/ignition/checks/readParameters";
import { scratch } from "../../../../helpers/processes";

const A = `0x${"1".repeat(40)}`;

describe("The checks of a deployment", () => {
  const path = scratch();

  it("read a file however it was saved, and refuse a key that it has twice", () => {
    const text = `{\r\n  // "Gateway": 1\r\n  Gateway: { admin: '${A}', exitsPerFrame: "2n", },\r\n  "Lock": { "admin": "a:b" }\r\n}`;
    const expected = { Gateway: { admin: A, exitsPerFrame: 2n }, Lock: { admin: "a:b" } };
    for (const encoding of ["utf8", "utf16le"]) {
      writeFileSync(path("p.json"), `\ufeff${text}`, encoding);
      expect(readParameters(path("p.json"))).to.deep.equal(expected);
    }
    expect(readParameters(writeParameters(expected))).to.deep.equal(expected);
    expect(() => readParameters(text.replace("Lock", "Gateway"))).to.throw(
      '"Gateway" is given a second time at line 4',
    );
    expect(() => readParameters(`{ Gateway: { admin: ${A} } }`)).to.throw("Put an address in quotes");
  });
});
