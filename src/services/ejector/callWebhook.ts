import { fetchJson } from "../../common/fetchJson";
import type { Webhook } from "./config";
import { retry } from "./retry";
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
  await retry(
    { retries, delayMs: RETRY_MS, timeoutMs: Infinity },
    // A redirect would take the token elsewhere, and turn the POST into a GET that seems to work.
    () => fetchJson("The webhook", url, { body, headers, timeoutMs, redirect: "manual" }),
    () => true,
  );
}
