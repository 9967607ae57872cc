import { writeFileSync } from "node:fs";
import { expect } from "chai";
import { mayUseOurs } from "../../../../../src/hosts/ignition/checks/mayUseOurs";
import { scratch } from "../../../../helpers/processes";

describe("The checks of a deployment", () => {
  const path = scratch();

  it("load no module early that cannot lead to ours", () => {
    const mayUse = (text) => (writeFileSync(path("Module.ts"), text), mayUseOurs(path("Module.ts")));
    writeFileSync(path("plain.ts"), 'import "./Module"; import "node:fs"; import abi from "./unbuilt.json";');
    writeFileSync(path("ours.ts"), 'export * from "stakesim/ignition";');
    expect(mayUse('import { x } from "./plain.js"; call({ from: "0x1" });')).to.equal(false);
    for (const text of ['import { x } from "./ours"', 'require("@/alias")', "require(name)", 'import "./unbuilt"'])
      expect(mayUse(text), text).to.equal(true);
  });
});
