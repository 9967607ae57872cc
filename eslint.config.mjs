import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const CHAINS = ["monad", "sei", "fenine", "ethereum", "avalanche", "solana", "dash"];
const HOSTS = ["cli", "edr", "lint", "hardhat", "hardhat3", "node", "servers"];
const TOP = [
  ...HOSTS,
  "ejector",
  "providers",
  "replay",
  "chains",
  "simulate",
  "Simulation",
  "createMiddleware",
  "profiles",
];

const HARDHAT = { regex: "^(hardhat|@nomicfoundation)(/|$)", message: "Only the plugins import Hardhat." };
const local = (names, message) => ({ regex: `^\\.\\.?/(.*/)?(${names.join("|")})(/|$)`, message, caseSensitive: true });

/** Imports point one way: hosts, then chains, then devnet, then common. */
function layer(files, patterns, ignores = []) {
  return { files, ignores, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

function chainLayers(chain) {
  const others = CHAINS.filter((name) => name !== chain);
  const patterns = [HARDHAT, local([...TOP, ...others], "A chain imports no other chain and nothing above it.")];
  return [
    layer([`src/${chain}/simulator/**`], patterns),
    layer(
      [`src/${chain}/**`],
      [...patterns, local(["devnet", "simulator", "code"], "A client carries no simulator.")],
      [`src/${chain}/simulator/**`],
    ),
  ];
}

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
  layer(["src/**"], [HARDHAT], ["src/hosts/**"]),
  layer(
    ["src/common/**"],
    [HARDHAT, local([...TOP, ...CHAINS, "devnet", "beacon"], "common imports nothing of ours.")],
  ),
  layer(["src/devnet/**"], [HARDHAT, local([...TOP, ...CHAINS, "beacon"], "devnet knows no chain.")]),
  layer(["src/beacon/**"], [HARDHAT, local([...TOP, ...CHAINS, "devnet"], "The engine knows no node.")]),
  layer(
    ["src/ejector/**"],
    [HARDHAT, local([...TOP, "devnet", "simulator"], "The ejector runs against real nodes, and carries no simulator.")],
  ),
  layer(
    ["src/providers/**"],
    [
      HARDHAT,
      local(
        TOP.filter((name) => name !== "providers"),
        "The providers import chains, and nothing above them.",
      ),
    ],
  ),
  CHAINS.flatMap(chainLayers),
);
