import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { expect } from "chai";
import ts from "typescript";
import { ROOT } from "./helpers/processes";

const entriesOf = (path) => readdirSync(join(ROOT, path)).sort();
const foldersOf = (path) => entriesOf(path).filter((name) => !name.includes("."));
const filesBelow = (path) => readdirSync(join(ROOT, path), { recursive: true, encoding: "utf8" });

describe("The tree @heavy", () => {
  it("has only the layers and the entry in src/", () => {
    const layers = ["chains", "common", "devnet", "generated", "hosts", "services", "simulation"];
    expect(entriesOf("src")).to.have.members([...layers, "index.ts"]);
  });

  it("gives every chain the same shape", () => {
    for (const chain of foldersOf("src/chains")) {
      const own = chain === "ethereum" ? ["beacon"] : [];
      expect(entriesOf(`src/chains/${chain}`), chain).to.have.members(["index.ts", "client", "simulator", ...own]);
      expect(entriesOf(`src/chains/${chain}/simulator`), chain).to.include("index.ts");
    }
  });

  it("gives every command the same shape", () => {
    expect(foldersOf("src/hosts/cli")).to.include("node");
    for (const command of foldersOf("src/hosts/cli"))
      expect(entriesOf(`src/hosts/cli/${command}`), command).to.include.members(["index.ts", "flags.ts"]);
  });

  it("has four folders of scripts, in one language", () => {
    expect(entriesOf("scripts")).to.deep.equal(["bench", "build", "check", "demo"]);
    expect(filesBelow("scripts").filter((name) => /\.(?!(ts|json)$)\w+$/.test(name))).to.deep.equal([]);
  });

  it("keeps each test where its subject lies", () => {
    const folders = filesBelow("test").filter((name) => /^(src|mocks|contracts|scripts)\/[^.]*$/.test(name));
    expect(folders).to.include("src/chains");
    for (const folder of folders) expect(() => entriesOf(folder), folder).to.not.throw();
  });

  // ESLint's rule for circles passes over imports of types.
  it("has no circle of imports, of types either", () => {
    const importsOf = (file) =>
      ts
        .preProcessFile(ts.sys.readFile(file))
        .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
        .flatMap(({ fileName }) => [".ts", "/index.ts"].map((end) => join(file, "..", fileName + end)))
        .filter((path) => ts.sys.fileExists(path) && !/generated|typechain-types/.test(relative(ROOT, path)));
    const [done, circles] = [new Set(), []];
    const visit = (file, path) => {
      if (path.includes(file)) circles.push(path.slice(path.indexOf(file)).map((each) => relative(ROOT, each)));
      else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...path, file]);
      done.add(file);
    };
    for (const tree of ["src", "scripts"])
      for (const name of filesBelow(tree))
        if (name.endsWith(".ts") && !name.startsWith("generated")) visit(join(ROOT, tree, name), []);
    expect(done.size).to.be.above(100);
    expect(circles).to.deep.equal([]);
  });
});
