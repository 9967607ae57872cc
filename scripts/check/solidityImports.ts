import { readdirSync, readFileSync } from "node:fs";

// The rule that ESLint holds for src/, and that solhint cannot express.
const CHAINS = readdirSync("src/chains", { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

for (const tree of ["contracts", "mocks"]) {
  for (const file of readdirSync(tree, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".sol"))) {
    const [own = ""] = file.split(/[\\/]/);
    const forbidden = [
      ...(tree === "contracts" ? ["mocks"] : []),
      ...(CHAINS.includes(own) ? CHAINS.filter((chain) => chain !== own) : []),
    ];
    for (const [, path = ""] of readFileSync(`${tree}/${file}`, "utf8").matchAll(/^import\b[^"]*"([^"]+)"/gm)) {
      if (!path.split("/").some((folder) => forbidden.includes(folder))) continue;
      console.error(`${tree}/${file} must not import ${path}`);
      process.exitCode = 1;
    }
  }
}
