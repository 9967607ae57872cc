import { DevNode } from "../../../devnet/DevNode";
import { MONAD_STAKING_CONTRACT_ADDRESS } from "../../../chains/monad/client/constants";
import { simulate } from "../../simulate";
import { compare } from "../compare";
import type { Play } from "../types";
import { nameOf, parse, playSteps } from "../schema";
import { impersonate, RELAYER } from "../transact";
import { act } from "./act";
import { type Expectation, fileSchema, scenarioSchema, stepSchema } from "./format";
import { Stage } from "./Stage";

const SET_GETTERS = {
  consensus: "getConsensusValidatorSet",
  snapshot: "getSnapshotValidatorSet",
  execution: "getExecutionValidatorSet",
};

export function monadPlays(file: unknown): Play[] {
  return parse(fileSchema, file).scenarios.map((scenario, index) => ({
    name: nameOf(scenario, "id", index),
    async run(bare) {
      const { startEpoch, accounts, steps } = parse(scenarioSchema, scenario);
      const stage = new Stage(new DevNode((await simulate(bare, { monad: { validators: 0 } })).provider), accounts);
      // The epoch is the first field of MonadState, and no control can set it to 0.
      await stage.node.setStorage(MONAD_STAKING_CONTRACT_ADDRESS, 0n, BigInt.asUintN(64, startEpoch));
      for (const address of [RELAYER, ...stage.accounts.values()] as const) await impersonate(stage.node, address);

      await playSteps(steps, stepSchema, async (step) => {
        if ("want" in step) compare("want", await observe(stage, step), step.want, stage.resolve);
        else await act(stage, step);
      });
    },
  }));
}

async function observe(stage: Stage, step: Expectation): Promise<object> {
  switch (step.op) {
    case "expectEpoch":
      return stage.read("getEpoch");
    case "expectValidator":
      return stage.read("getValidator", step.validator);
    case "expectDelegator":
      return stage.read("getDelegator", step.validator, stage.address(step.account));
    case "expectWithdrawal":
      return stage.read("getWithdrawalRequest", step.validator, stage.address(step.account), step.withdrawId);
    case "expectValidatorSet":
      return stage.read(SET_GETTERS[step.set], step.start);
    case "expectDelegators":
      return stage.read("getDelegators", step.validator, stage.address(step.start));
    case "expectDelegations":
      return stage.read("getDelegations", stage.address(step.account), step.start);
    case "expectPaid":
      return { total: stage.paid.get(stage.address(step.account)) ?? 0n };
    case "expectBalance":
      return { balance: await stage.node.balance(MONAD_STAKING_CONTRACT_ADDRESS) };
  }
}
