import { readdirSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import tseslint from "typescript-eslint";

/** From the top down. Each imports only those below it. */
const LAYERS = ["hosts", "services", "simulation", "chains", "devnet", "common"];
const CHAINS = readdirSync(new URL("src/chains", import.meta.url)).filter((name) => !name.includes("."));

const ZONES = [
  ...LAYERS.map((layer, depth) => ({
    target: `src/${layer}`,
    from: ["index.ts", ...LAYERS.slice(0, depth)].map((above) => `src/${above}`),
    message: "A layer imports only those below it.",
  })),
  { target: "src", from: ["scripts", "test", "ignition"], message: "The package is src/ alone." },
  ...CHAINS.flatMap((chain) => [
    {
      target: `src/chains/${chain}`,
      from: "src/chains",
      except: [chain],
      message: "A chain imports no other chain, and not the registry.",
    },
    {
      target: ["index.ts", "client", "beacon"].map((part) => `src/chains/${chain}/${part}`),
      from: [`src/chains/${chain}/simulator`, "src/devnet", "src/generated/code", "src/generated/genesis"],
      message: "What serves real networks carries no simulator.",
    },
  ]),
  {
    target: "src/services/ejector",
    from: [...CHAINS.map((chain) => `src/chains/${chain}/simulator`), "src/devnet", "src/simulation"],
    message: "The ejector runs against real nodes, and carries no simulator.",
  },
];

export default defineConfig(
  globalIgnores(["artifacts", "cache", "coverage", "dist", "typechain-types", "src/generated", "foundry/generated"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "no-undef": "off" } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**/*.ts", "scripts/**/*.ts", "ignition/**/*.ts", "hardhat.config.ts"],
    ignores: ["**/*.d.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      // A function that may throw before its first await should still reject.
      "@typescript-eslint/require-await": "off",
    },
  },
  {
    files: ["src/**/*.ts"],
    plugins: { "import-x": importX },
    settings: { "import-x/resolver-next": [createNodeResolver({ extensions: [".ts"] })] },
    rules: { "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones: ZONES }] },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/hosts/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^(hardhat|@nomicfoundation)(/|$)", message: "Only the hosts import Hardhat." }] },
      ],
    },
  },
);
