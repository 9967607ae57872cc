import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { read, ROOT } from "../scripts/build/pages";

function sourcesIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(ts|sol)$/.test(name) && !name.startsWith("generated"))
    .map((name) => read(join(folder, name)));
}

describe("The page of errors", () => {
  it("quotes only texts that the code still has", () => {
    const [ours] = read("docs/errors.md").split("## Messages from other tools");
    const texts = [...ours.matchAll(/^### `?(.+?)`?$/gm)].map(([, text]) => text);
    const lines = ["src", "mocks"]
      .flatMap(sourcesIn)
      .flatMap((source) => source.split("\n"))
      .filter((line) => !/^\s*(\/\/|\/?\*)/.test(line));

    const isRaised = (text) => lines.some((line) => text.split("…").every((part) => line.includes(part)));
    expect(texts).to.include("withdrawal not ready");
    expect(texts.filter((text) => !isRaised(text))).to.deep.equal([]);
  });
});
