import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { read, ROOT } from "../scripts/build/pages";

/** Each as `Library.name(first, second)`. */
function declared() {
  const files = readdirSync(join(ROOT, "foundry")).filter((name) => name.endsWith(".sol"));
  return files.flatMap((file) =>
    [...read(`foundry/${file}`).matchAll(/^library (\w+) \{([^]*?)^\}/gm)].flatMap(([, library, body]) =>
      [...body.matchAll(/function (\w+)\(([^)]*)\)([^{]*)/g)]
        .filter(([, , , modifiers]) => !modifiers.includes("private"))
        .map(([, name, list]) => `${library}.${name}(${(list.match(/\w+(?=\s*(,|$))/g) ?? []).join(", ")})`),
    ),
  );
}

function documented() {
  return read("docs/foundry.md")
    .split(/^## /m)
    .flatMap((section) =>
      [...section.matchAll(/^\| `(\w+\(.*?\))` +\| \w/gm)].map(([, call]) => `${section.split("\n")[0]}.${call}`),
    );
}

describe("The Foundry page", () => {
  it("has a row for every function of every library, and for no other", () => {
    expect(declared()).to.include("MonadSim.advanceEpochs(count, amount)");
    expect(documented()).to.have.members(declared());
  });
});
