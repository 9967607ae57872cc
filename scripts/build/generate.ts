import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { TASK_COMPILE } from "hardhat/builtin-tasks/task-names";
import { task } from "hardhat/config";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { exportedArtifact, typechainLines } from "./bindings";

/** For each file of src/generated, its exports and the contracts that they come from. */
type Files = Record<string, Record<string, string>>;

const ABIS: Files = {
  monad: { monadStaking: "IMonadStaking", reserveBalance: "IReserveBalance" },
  signals: { signals: "ISignals" },
  sei: {
    seiStaking: "ISeiStaking",
    seiDistribution: "ISeiDistribution",
    seiAddr: "ISeiAddr",
    seiGov: "ISeiGov",
    seiBank: "ISeiBank",
  },
  fenine: { nftPassport: "NFTPassport", fenineSystem: "IFenineSystem" },
  ethereum: {
    batchDeposit: "BatchDeposit",
    depositContract: "IDepositContract",
    triggerableWithdrawalsGateway: "TriggerableWithdrawalsGateway",
    withdrawalVault: "WithdrawalVault",
    ...named("StandaloneRouter", "StandaloneLocator"),
  },
  avalanche: {
    stakingVault: "IStakingVault",
    kiteStakingManager: "IKiteStakingManager",
    validatorManager: "IValidatorManager",
    warpMessenger: "IWarpMessenger",
  },
  avalancheMocks: named("ValidatorManagerMock", "KiteStakingManagerMock", "StakingVaultMock"),
  lido: { exitBus: "ExitBusMock", hashConsensus: "HashConsensusMock", locator: "LidoLocatorMock" },
  mocks: {
    monadControls: "IMonadControls",
    ...named("SeiChain", "SeiModules", "FenineSystemMock", "StakingRouterMock", "BulkDepositor"),
  },
  replay: named("ScenarioAccount"),
};

const CODE: Files = {
  common: named("Witness", "GasMeter", "Tripwire", "Barrier"),
  foundry: named("Relay", "MonadCheatsMock"),
  // Either may hold 0x…1001 until Fenine takes it.
  shared: named("ReserveBalanceMock", "SeiBankMock"),
  monad: named("MonadStakingMock"),
  sei: named(
    "SeiChain",
    "SeiStakingMock",
    "SeiDistributionMock",
    "SeiAddrMock",
    "SeiModules",
    "SeiGovMock",
    "SeiUnsimulatedMock",
  ),
  fenine: { nftPassport: "NFTPassportMock", ...named("FenineSystemMock") },
  ethereum: named(
    "DepositContractMock",
    "WithdrawalRequestsMock",
    "ConsolidationRequestsMock",
    "LidoLocatorMock",
    "StakingRouterMock",
    "ExitBusMock",
    "HashConsensusMock",
    "BulkDepositor",
  ),
  avalanche: named(
    "WarpMessengerMock",
    "ValidatorManagerMock",
    "KiteStakingManagerMock",
    "StakingVaultMock",
    "RewardsMock",
  ),
  replay: { scenarioAccountCreation: "ScenarioAccount", ...named("ScenarioAccount") },
};

/** For `stakesim/ignition`, whose users have not compiled them. */
const DEPLOYABLE = [
  "NFTPassport",
  "BatchDeposit",
  "TriggerableWithdrawalsGateway",
  "WithdrawalVault",
  "GatewaySetup",
  "StandaloneLocator",
  "StandaloneRouter",
];

/** Forge would show each signal to the console as a failed call. As in Signals.sol and Sim.sol, in the same 11 bytes. */
const [CONSOLE, SIGNALS_UNDER_FORGE] = ["636f6e736f6c652e6c6f67", "0000000000000057ae5104"];

/** With the mocks' code, these decide what a recording holds. */
const GENESIS_SOURCES = [
  "chains/monad/simulator/controls.ts",
  "chains/sei/simulator/controls.ts",
  "chains/sei/simulator/params.ts",
  "chains/fenine/simulator/controls.ts",
];

// After every compile, so that `hardhat coverage` installs the instrumented mocks.
task(TASK_COMPILE, async (_, hre, runSuper) => {
  // The warnings would load the chains, whose code is written only below.
  const { stakesim } = hre.config;
  hre.config.stakesim = { ...stakesim, warnings: false };
  await runSuper().finally(() => (hre.config.stakesim = stakesim));
  const source = join(hre.config.paths.root, "src");
  const write = (name: string, lines: string[]): void => {
    const [path, text] = [join(source, "generated", name), `${lines.join("\n")}\n`];
    mkdirSync(dirname(path), { recursive: true });
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
  };

  // Without Hardhat 2's format mark, for which Hardhat 3 would refuse to open the deployment again.
  const artifactOf = (name: string): object => ({ ...exportedArtifact(hre.artifacts, name), _format: undefined });
  write(
    "artifacts.ts",
    DEPLOYABLE.map((name) => `export const ${name} = ${JSON.stringify(artifactOf(name))};`),
  );

  write("typechain.ts", await typechainLines(hre.artifacts, DEPLOYABLE));
  write("../../foundry/generated/MockCode.sol", foundryLines(hre));

  const inputs = createHash("sha256");
  for (const [file, exports] of Object.entries(ABIS)) write(`abi/${file}.ts`, abiLines(hre, exports));
  for (const [file, exports] of Object.entries(CODE)) {
    const lines = codeLines(hre, exports);
    inputs.update(lines.join());
    write(`code/${file}.ts`, lines);
  }
  for (const file of GENESIS_SOURCES) inputs.update(readFileSync(join(source, file)));

  const [stamp, digest] = [join(source, "generated/genesis/inputs.sha256"), inputs.digest("hex")];
  if (existsSync(stamp) && readFileSync(stamp, "utf8").trim() === digest) return;
  const { recordGenesis } = await import("./recordGenesis");
  for (const [chain, lines] of Object.entries(await recordGenesis(hre))) write(`genesis/${chain}.ts`, lines);
  write("genesis/inputs.sha256", [digest]);
});

function foundryLines({ artifacts }: HardhatRuntimeEnvironment): string[] {
  // Forge has no P-Chain for Avalanche's mocks.
  const contracts = Object.entries(CODE).flatMap(([file, exports]) =>
    file === "avalanche" ? [] : Object.entries(exports),
  );
  const functions = contracts.map(([name, contract]) => {
    const code = artifacts
      .readArtifactSync(contract)
      .deployedBytecode.slice(2)
      .replaceAll(CONSOLE, SIGNALS_UNDER_FORGE);
    return `    function ${name}() internal pure returns (bytes memory) { return hex"${code}"; }`;
  });
  return ["// SPDX-License-Identifier: MIT", "pragma solidity ^0.8.13;", "library MockCode {", ...functions, "}"];
}

function named(...contracts: string[]): Record<string, string> {
  return Object.fromEntries(contracts.map((name) => [name.charAt(0).toLowerCase() + name.slice(1), name]));
}

function abiLines({ artifacts }: HardhatRuntimeEnvironment, exports: Record<string, string>): string[] {
  const withoutInternalTypes = (key: string, value: unknown): unknown => (key === "internalType" ? undefined : value);
  return Object.entries(exports).map(([name, contract]) => {
    return `export const ${name}Abi = ${JSON.stringify(exportedArtifact(artifacts, contract).abi, withoutInternalTypes)} as const;`;
  });
}

function codeLines({ artifacts }: HardhatRuntimeEnvironment, exports: Record<string, string>): string[] {
  return Object.entries(exports).map(([name, contract]) => {
    const { bytecode, deployedBytecode } = artifacts.readArtifactSync(contract);
    return `export const ${name}Code: \`0x\${string}\` = "${name.endsWith("Creation") ? bytecode : deployedBytecode}";`;
  });
}
