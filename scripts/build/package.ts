import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

// Builds dist/ twice. Each copy has its own types, because ethers' differ between `import` and `require`.

const TSC = require.resolve("typescript/bin/tsc");
const RELATIVE_IMPORT = /((?:from |import |import\()["'])(\.\.?(?:\/[^"']*)?)(["'])/g;

function compile(folder: string, module: string, manifest: object): void {
  execFileSync(process.execPath, [TSC, "-p", "tsconfig.build.json", "--outDir", folder, "--module", module], {
    stdio: "inherit",
  });
  // Bundlers read the nearest package.json, which is this one.
  const browser = {
    "./src/chains/ethereum/beacon/bls/backend.js": "./src/chains/ethereum/beacon/bls/browserBackend.js",
  };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, browser }));
}

function addExtensions(folder: string): void {
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
    /\.(js|d\.ts)$/.test(file),
  )) {
    const file = join(folder, name);
    const extended = (_: string, before: string, path: string, after: string): string =>
      `${before}${path}${existsSync(join(dirname(file), `${path}/index.js`)) ? "/index" : ""}.js${after}`;
    writeFileSync(file, readFileSync(file, "utf8").replace(RELATIVE_IMPORT, extended));
  }
}

rmSync("dist", { recursive: true, force: true });
compile("dist/cjs", "commonjs", { type: "commonjs" });
compile("dist/esm", "es2022", { type: "module", sideEffects: false });
addExtensions("dist/esm");
for (const unused of ["esm/src/hosts/hardhat2", "esm/src/hosts/cli"]) rmSync(join("dist", unused), { recursive: true });
copyFileSync("src/hosts/hardhat3/plugin.d.ts", "dist/esm/src/hosts/hardhat3/index.d.ts");
chmodSync("dist/cjs/src/hosts/cli/main.js", 0o755);
