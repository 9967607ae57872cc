import { join, sep } from "node:path";
import {
  TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD,
  TASK_COMPILE_SOLIDITY_GET_SOURCE_PATHS,
  TASK_COMPILE_SOLIDITY_LOG_COMPILATION_ERRORS,
  TASK_COMPILE_SOLIDITY_READ_FILE,
} from "hardhat/builtin-tasks/task-names";
import { subtask } from "hardhat/config";
import type { SolcBuild } from "hardhat/types";
import { version } from "solc/package.json";

export const SOLC_VERSION: string = version;

const EXTRA_SOURCES = ["mocks", "test"];
/** The demo stakes through the example's pools. */
const POOLS = ["MonadPool", "SeiPool"].map((name) => `examples/hardhat2/contracts/${name}.sol`);
/** Code size, init code size and transient storage. */
const DEPLOYMENT_WARNINGS = ["5574", "3860", "2394"];

interface Diagnostic {
  errorCode?: string;
  sourceLocation?: { file: string };
}

// The `solc` package is the compiler, so nothing is downloaded.
subtask(TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD, (): Promise<SolcBuild> => {
  const compilerPath = require.resolve("solc/soljson.js");
  return Promise.resolve({ compilerPath, isSolcJs: true, version, longVersion: `${version}+commit.73712a01` });
});

subtask(TASK_COMPILE_SOLIDITY_GET_SOURCE_PATHS, async (args: object, { config }, runSuper) => {
  const folders = EXTRA_SOURCES.map((folder) => ({ sourcePath: join(config.paths.root, folder) }));
  const found = await Promise.all([args, ...folders].map((folder) => runSuper(folder) as Promise<string[]>));
  return [...found.flat(), ...POOLS.map((file) => join(config.paths.root, file))];
});

// They import the package by its name, which Hardhat refuses inside the package.
subtask(TASK_COMPILE_SOLIDITY_READ_FILE, async (args: { absolutePath: string }, { config }, runSuper) => {
  const text = (await runSuper(args)) as string;
  const isExample = args.absolutePath.startsWith(join(config.paths.root, "examples") + sep);
  return isExample ? text.replaceAll('from "stakesim/', 'from "') : text;
});

// Mocks are placed, not deployed, so advice for deployed code does not bind them.
subtask(TASK_COMPILE_SOLIDITY_LOG_COMPILATION_ERRORS, (args: { output: { errors?: Diagnostic[] } }, _, runSuper) => {
  const errors = args.output.errors?.filter(
    ({ errorCode = "", sourceLocation }) =>
      !(DEPLOYMENT_WARNINGS.includes(errorCode) && sourceLocation?.file.startsWith("mocks/")),
  );
  return runSuper({ ...args, output: { ...args.output, errors } });
});
