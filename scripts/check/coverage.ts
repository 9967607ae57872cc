import { readFileSync } from "node:fs";
import { relative } from "node:path";

const REQUIRED = [
  ["contracts", "lines", 100],
  ["contracts", "branches", 100],
  ["mocks", "lines", 95],
] as const;

type Summary = Record<"lines" | "branches", { covered: number; total: number }>;

const files = Object.entries(
  JSON.parse(readFileSync("coverage/coverage-summary.json", "utf8")) as Record<string, Summary>,
);
for (const [folder, kind, percent] of REQUIRED) {
  const counts = files.filter(([path]) => relative(".", path).startsWith(folder)).map(([, summary]) => summary[kind]);
  const covered = counts.reduce((sum, count) => sum + count.covered, 0);
  const total = counts.reduce((sum, count) => sum + count.total, 0);
  const holds = total > 0 && covered * 100 >= total * percent;
  console.log(`${folder}/ ${kind}: ${covered} of ${total}, ${percent}% required${holds ? "" : ": TOO LOW"}`);
  if (!holds) process.exitCode = 1;
}
