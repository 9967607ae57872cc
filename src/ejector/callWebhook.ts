import { setTimeout } from "node:timers/promises";
import { fetchJson } from "../common/fetchJson";
import type { Webhook } from "./config";
import type { ExitEvent } from "./types";

const RETRY_MS = 500;

export async function callWebhook({ url, headers, timeoutMs, retries }: Webhook, event: ExitEvent): Promise<void> {
  const body = {
    validatorIndex: String(event.validatorIndex),
    validatorPubkey: event.validatorPubkey,
    blockNumber: event.blockNumber,
    stakingModuleId: Number(event.stakingModuleId),
    nodeOperatorId: Number(event.nodeOperatorId),
    acknowledged: false,
  };
  for (let attempt = 0; ; attempt++) {
    try {
      // A redirect would take the token elsewhere, and turn the POST into a GET that seems to work.
      return void (await fetchJson("The webhook", url, { body, headers, timeoutMs, redirect: "manual" }));
    } catch (error) {
      if (attempt >= retries) throw error;
      await setTimeout(RETRY_MS);
    }
  }
}
