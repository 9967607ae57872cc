import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readDeposits } from "../../src/chains/ethereum";
import { inspectFiles } from "../../src/chains/ethereum/client/deposits/inspectFiles";
import { addressAt } from "./chain";
import { ROOT, scratch } from "./processes";

export const BATCH = addressAt(0xb15);
export const mistake = (name) => join(ROOT, "test/vectors/mistakes", name);
export const textOf = (name) => readFileSync(mistake(name), "utf8");

/** Checks deposit files in a folder of the suite's own, with two good deposits to start from. */
export function inspecting() {
  const path = scratch();
  const rows = JSON.parse(textOf("two-deposits.json"));
  const two = readDeposits(textOf("two-deposits.json")).map(({ deposit }) => deposit);
  const inspect = (file, options = {}) => inspectFiles([file], options, "check");
  const check = (content, options?) => {
    writeFileSync(path("file"), typeof content === "string" ? content : JSON.stringify(content));
    return inspect(path("file"), options);
  };

  return { check, inspect, path, rows, two };
}
