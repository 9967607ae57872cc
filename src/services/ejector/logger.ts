import { type Logger, pino } from "pino";
import type { EjectorConfig } from "./config";

export type { Logger };

/** No caller passes it a password, a token or a whole URL. LOGGER_SECRETS hides whatever else the operator wants. */
export function createLogger({ level, isJson, secrets }: EjectorConfig["log"]): Logger {
  const hide = (_: string, value: unknown): unknown =>
    typeof value === "string" ? secrets.reduce((text, secret) => text.replaceAll(secret, "<secret>"), value) : value;
  const write = (line: string): void => {
    const entry = JSON.parse(line, hide) as Record<string, string>;
    const { time, level, message, ...details } = entry;
    const simple = `${time} ${level}: ${message}${Object.keys(details).length > 0 ? ` ${JSON.stringify(details)}` : ""}`;
    process.stdout.write(`${isJson ? JSON.stringify(entry) : simple}\n`);
  };
  const formatters = { level: (label: string) => ({ level: label }) };
  return pino(
    { level, base: null, messageKey: "message", timestamp: pino.stdTimeFunctions.isoTime, formatters },
    { write },
  );
}
