import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";

/** The files, but for the compiler's input, that version 0.1.0 wrote when it deployed Stakesim.ts with these. */
export const RELEASED_FILES: Record<string, string> = JSON.parse(
  gunzipSync(readFileSync(join(__dirname, "../vectors/released-deployment.json.gz"))).toString(),
);
export const RELEASED_PARAMETERS = {
  Stakesim: { admin: "0x1111111111111111111111111111111111111111" },
  Gateway: { trigger: "0x2222222222222222222222222222222222222222", maxExitRequestsLimit: 5 },
};

export const releasedArtifact = (futureId) => JSON.parse(RELEASED_FILES[`artifacts/${futureId}.json`]);
