import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import { replay } from "stakesim";
import { createTestClient, http } from "viem";
import { startAnvil } from "./startAnvil.js";

for (const file of ["monad-scenario.json", "sei-scenario.json"]) {
  it(file, async (test) => {
    const node = createTestClient({ mode: "anvil", transport: http(await startAnvil(test)) });
    for await (const { name, failure } of replay(node, JSON.parse(readFileSync(file, "utf8")))) {
      assert.equal(failure, undefined, `${name}: ${failure}`);
    }
  });
}
