import type { FastifyInstance } from "fastify";
import { HttpError } from "../../../../common/http/HttpError";
import { getParticipation, weighJustificationAndFinalization } from "../epoch/finality";
import { AttestationPrices, type AttestationRewards } from "../epoch/rewards";
import { bodyList, findValidators, flagsAt, isUint64, param } from "./ids";
import { decimal } from "./json";
import type { BeaconBackend } from "./types";

export function addRewardRoutes(app: FastifyInstance, backend: BeaconBackend): void {
  app.post("/eth/v1/beacon/rewards/attestations/:epoch", async (request) => {
    const epoch = param(request, "epoch");
    if (!isUint64(epoch)) throw new HttpError(400, `Invalid epoch: ${epoch.slice(0, 100)}`);
    const chain = await backend.read();
    const {
      SLOTS_PER_EPOCH,
      EFFECTIVE_BALANCE_INCREMENT: step,
      MAX_EFFECTIVE_BALANCE_ELECTRA,
    } = chain.config.constants;
    const slot = (Number(epoch) + 2) * SLOTS_PER_EPOCH - 1;
    if (slot >= chain.head.slot)
      throw new HttpError(
        404,
        `The rewards for epoch ${epoch} are not known until epoch ${Number(epoch) + 1} has ended`,
      );

    const state = chain.stateAt(slot);
    const participation = getParticipation(state);
    const prices = new AttestationPrices(state, participation, weighJustificationAndFinalization(state, participation));
    const sizes = Array.from(
      { length: Math.min(MAX_EFFECTIVE_BALANCE_ELECTRA / step, 2048) },
      (_, i) => (i + 1) * step,
    );
    const data = {
      ideal_rewards: sizes.map((size) => ({ effective_balance: decimal(size), ...rewardsJson(prices.idealFor(size)) })),
      total_rewards: findValidators(state, bodyList(request.body, "The body"))
        .filter((validator) => prices.isEligible(validator))
        .map((validator) => ({ validator_index: decimal(validator.index), ...rewardsJson(prices.of(validator)) })),
    };
    return { ...flagsAt(chain, slot), data };
  });
}

function rewardsJson({ head, target, source, inactivity }: AttestationRewards): object {
  // The last is phase 0's, and some clients insist on it.
  const all = { head, target, source, inactivity, inclusion_delay: 0 };
  return Object.fromEntries(Object.entries(all).map(([name, gwei]) => [name, decimal(gwei)]));
}
