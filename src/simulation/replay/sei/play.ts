import { numberToHex } from "viem/utils";
import { StakesimError } from "../../../common/StakesimError";
import { CONTROLLER } from "../../../devnet/addresses";
import { throughMiddleware } from "../../../devnet/systemCalls";
import type { Eip1193Provider } from "../../../devnet/types";
import { SEI_ADDR_ADDRESS } from "../../../chains/sei/client/constants";
import type { SeiParams } from "../../../chains/sei/simulator";
import { simulate } from "../../simulate";
import { compare } from "../compare";
import type { Play } from "../types";
import { nameOf, parse, playSteps } from "../schema";
import { fund, impersonate, logsAfter, RELAYER } from "../transact";
import { checkAddresses } from "./checkAddresses";
import { type Account, fileSchema, scenarioSchema, type Step, stepSchema } from "./format";
import { type Outcome, perform } from "./perform";
import { decodeLog, decodeResult, encodeCall } from "./precompiles";
import { Stage } from "./Stage";

export function seiPlays(file: unknown): Play[] {
  const { defaultParams, addressPairs = [], scenarios, ...rest } = parse(fileSchema, file);
  const accounts = new Map(Object.entries(rest.accounts));

  const addresses: Play = {
    name: "accounts and addressPairs",
    isPreamble: true,
    async run(bare) {
      const stage = await emptyStage(bare, accounts, {});
      for (const [name, account] of accounts) await checkAddresses(stage, name, account, account.kind === "contract");
      for (const [i, pair] of addressPairs.entries())
        await checkAddresses(stage, `addressPairs[${i}]`, pair, pair.kind === "cast");
    },
  };
  const plays = scenarios.map((scenario, index): Play => ({
    name: nameOf(scenario, "name", index),
    async run(bare) {
      const { params, steps } = parse(scenarioSchema, scenario);
      const merged = { ...defaultParams, ...params };
      delete merged.bondDenom;
      const stage = await emptyStage(bare, accounts, merged);
      for (const [name, account] of accounts) await setUp(stage, name, account);
      await playSteps(steps, stepSchema, (step) => playStep(stage, step));
    },
  }));
  return [addresses, ...plays];
}

async function emptyStage(bare: Eip1193Provider, accounts: Map<string, Account>, params: SeiParams): Promise<Stage> {
  const stage = new Stage(
    await simulate(bare, { sei: { ...params, validators: 0, associateAccounts: false } }),
    accounts,
  );
  await impersonate(stage.node, RELAYER);
  return stage;
}

async function setUp(
  stage: Stage,
  name: string,
  { kind, evm, hardhatIndex, pubKey, associated }: Account,
): Promise<void> {
  if (kind === "contract") return stage.placeContract(evm);
  compare(`${name}: the node's account ${hardhatIndex}`, (await stage.node.accounts())[hardhatIndex ?? -1], evm);
  await fund(stage.node, evm);
  if (!associated) return;
  await throughMiddleware(stage.node)({
    from: CONTROLLER,
    to: SEI_ADDR_ADDRESS,
    data: encodeCall("addr", "associatePubKey", [pubKey ?? ""]),
  });
}

async function playStep(stage: Stage, step: Step): Promise<void> {
  const { node } = stage;
  const { result, logs, balanceChanges } = step.expect ?? {};
  const { number: height } = await node.block();
  const before = balanceChanges && (await stage.balances());
  if ("at" in step && step.at !== undefined)
    await node.send("evm_setNextBlockTimestamp", numberToHex(stage.valueOf(step.at)));

  const outcome = await perform(stage, step);
  if (step.id !== undefined) stage.blocks.set(step.id, await node.block());

  checkError(step, outcome);
  if (result !== undefined) {
    const actual =
      "fn" in step && outcome.output
        ? decodeResult(step.to, step.fn, outcome.output, Array.isArray(result))
        : undefined;
    compare("result", actual, result, stage.resolve);
  }
  if (logs) compare("logs", (await logsAfter(node, height)).map(decodeLog), logs, stage.resolve);
  if (before) {
    const unchanged = Object.fromEntries([...before.keys()].map((name) => [name, "0"]));
    compare("balanceChanges", await changesSince(stage, before, outcome), { ...unchanged, ...balanceChanges });
  }
}

function checkError({ expect = {} }: Step, { error }: Outcome): void {
  const expected = expect.error ?? expect.errorContains;
  if (error === undefined && expected === undefined) return;
  if (error === undefined) throw new StakesimError(`it succeeded, expected "${expected}"`);
  if (expected === undefined) throw new StakesimError(`it failed: ${error}`);
  compare("the error", error, expect.error ?? error);
  if (!error.includes(expect.errorContains ?? ""))
    throw new StakesimError(`the error "${error}" lacks "${expect.errorContains}"`);
}

async function changesSince(
  stage: Stage,
  before: Map<string, bigint>,
  { gas }: Outcome,
): Promise<Record<string, bigint>> {
  const changes = [...(await stage.balances())].map(([name, balance]): [string, bigint] => {
    const fee = gas?.payer === stage.account(name).evm ? gas.fee : 0n;
    return [name, balance + fee - (before.get(name) ?? 0n)];
  });
  return Object.fromEntries(changes);
}
