import { expect } from "chai";
import { readRecords } from "../../../src/common/readRecords";

const read = (text: string) => readRecords(text, 3).map(({ line, value }) => [line, value]);

describe("readRecords", () => {
  it("reads JSON as one value, one to a line, or files joined", () => {
    expect(read('\uFEFF[\n{"a":"}"}\n]\n')).to.deep.equal([[1, [{ a: "}" }]]]);
    expect(read('\n{"a":1},\r\n\r\n{\n"a":2}["\\""]')).to.deep.equal([
      [2, { a: 1 }],
      [4, { a: 2 }],
      [5, ['"']],
    ]);
  });

  for (const [name, text, line] of [
    ["commas", "validator_index,note\n7,a b\n", 2],
    ["Excel's semicolons", "sep=;\r\nValidator Index;Note;\r\n;;\r\n 7 ;a b;\r\n", 4],
    ["PowerShell's quotes", '#TYPE Object\r\n"validatorIndex","note"\r\n"7","a b"', 3],
    ["tabs and row numbers", "\tvalidator_index\tnote\tempty\r0\t7\ta b\t\r", 2],
    ["a title", "Our keys\n\nvalidator_index,note,more\n7,a b,", 4],
    ["a title in a cell", "Our keys,\nvalidator_index,note\n7,a b", 3],
    ["Markdown's fence", "```csv\nvalidator_index,note\n7,a b\n```\n", 3],
    ["a repeated header", "validator_index,note\nvalidator_index,note\n7,a b", 3],
  ] as const) {
    it(`reads a table with ${name}`, () => {
      expect(read(text)).to.deep.equal([[line, { validator_index: "7", note: "a b" }]]);
    });
  }

  it("keeps separators, quotes and line ends inside a quoted cell", () => {
    expect(read('a,b\n"1,""\n2",3\n4,5')).to.deep.equal([
      [2, { a: '1,"\n2', b: "3" }],
      [4, { a: "4", b: "5" }],
    ]);
  });

  it("reads other text by the line", () => {
    expect(read(" 0x12 \r\n\r\n# second\n0x34")).to.deep.equal([
      [1, "0x12"],
      [4, "0x34"],
    ]);
  });

  for (const [text, message] of [
    [" \n", "the file is empty"],
    ['{"a":1}\n{"a":1 "secret"}', "it is not valid JSON at line 2"],
    ['{"a":1}\n{"a":', "the file is cut off"],
    ["a,b\n", "with no rows below it"],
    ["a,b\n1,2,3", "line 2 has more cells"],
    ['a,b\n"1"2,3', "line 2 has text after"],
    ["a,A\n1,2", "column 2 has the name of an earlier one"],
    ["1\n2\n3\n4", "over the limit of 3 entries"],
  ] as const) {
    it(`says that ${message}`, () => expect(() => read(text)).to.throw(message));
  }
});
