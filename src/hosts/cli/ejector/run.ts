import { decodeText, readSecret } from "../../../common/readText";
import { messageOf } from "../../../common/StakesimError";
import { type EjectorConfig, readConfig } from "../../../services/ejector/config";
import { parseEnvFile } from "../../../services/ejector/parseEnvFile";
import { runEjector } from "../../../services/ejector/runEjector";
import { untilInterrupted } from "../untilInterrupted";
import type { EjectorFlags } from "./flags";

export async function ejector(
  { config: [file, another] = [], once = false }: EjectorFlags,
  wrongUsage: (message: string) => never,
): Promise<void> {
  if (another !== undefined) wrongUsage("error: give --config only once");
  let config: EjectorConfig;
  try {
    const fromFile = file === undefined ? {} : parseEnvFile(decodeText(readSecret(file, "--config")));
    config = readConfig(process.env, fromFile);
  } catch (error) {
    wrongUsage(messageOf(error));
  }
  const stopping = new AbortController();
  void untilInterrupted().then(() => stopping.abort());
  const ok = await runEjector(config, { once, signal: stopping.signal });
  // Requests to a node that hangs would keep the process alive.
  process.stdout.write("", () => process.exit(ok ? 0 : 1));
}
