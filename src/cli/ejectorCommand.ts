import { parseEnv } from "node:util";
import { decodeText, readSecret } from "../common/readText";
import { messageOf } from "../common/StakesimError";
import { type EjectorConfig, readConfig } from "../ejector/config";
import { runEjector } from "../ejector/runEjector";
import { untilInterrupted } from "./untilInterrupted";

export interface EjectorFlags {
  config?: string;
  once?: boolean;
}

export async function ejector(
  { config: file, once = false }: EjectorFlags,
  wrongUsage: (message: string) => never,
): Promise<void> {
  let config: EjectorConfig;
  try {
    const fromFile = file === undefined ? {} : parseEnv(decodeText(readSecret(file, "--config")));
    config = readConfig({ ...fromFile, ...process.env });
  } catch (error) {
    wrongUsage(messageOf(error));
  }
  const stopping = new AbortController();
  void untilInterrupted().then(() => stopping.abort());
  const ok = await runEjector(config, { once, signal: stopping.signal });
  // Requests to a node that hangs would keep the process alive.
  process.stdout.write("", () => process.exit(ok ? 0 : 1));
}
