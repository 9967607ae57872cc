import { readFileSync } from "node:fs";
import { relative } from "node:path";

const REQUIRED = [
  ["contracts", "lines", 100],
  ["contracts", "branches", 100],
  ["mocks", "lines", 95],
];

const files = Object.entries(JSON.parse(readFileSync("coverage/coverage-summary.json", "utf8")));
for (const [folder, kind, percent] of REQUIRED) {
  const counts = files.filter(([path]) => relative(".", path).startsWith(folder)).map(([, summary]) => summary[kind]);
  const [covered, total] = ["covered", "total"].map((field) => counts.reduce((sum, count) => sum + count[field], 0));
  const holds = total > 0 && covered * 100 >= total * percent;
  console.log(`${folder}/ ${kind}: ${covered} of ${total}, ${percent}% required${holds ? "" : ": TOO LOW"}`);
  if (!holds) process.exitCode = 1;
}
