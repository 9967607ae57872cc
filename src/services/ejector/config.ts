import type { Address, Hex } from "viem";
import { isRecord } from "../../common/isRecord";
import { parseJson } from "../../common/parseJson";
import { decodeText } from "../../common/readText";
import { toAddress } from "../../common/toAddress";
import { asHex, toHex } from "../../common/toHex";
import type { Password } from "../../chains/ethereum/client/exits/passwords";
import { Env } from "./Env";
import type { Patience } from "./retry";
import { mergeVariables, type Variables } from "./variables";

export interface Webhook {
  url: string;
  headers: Record<string, string>;
  timeoutMs: number;
  retries: number;
}

export interface EjectorConfig {
  executionUrls: string[];
  consensusUrls: string[];
  jwtSecret?: Hex;
  patience: Patience;
  locator: Address;
  /** Operator ids by module id. */
  scope: Map<bigint, bigint[]>;
  oracles: Address[];
  allowedTransactions: Hex[];
  trustsEvents: boolean;
  messages?: { folder: string; password?: Password };
  webhook?: Webhook;
  capellaVersion?: Hex;
  blocksPreload: number;
  logsStep: number;
  batchSize: number;
  intervalMs: number;
  isDryRun: boolean;
  http: { host: string; port: number; servesHealth: boolean; servesMetrics: boolean };
  metricPrefix: string;
  log: { level: string; isJson: boolean; secrets: string[] };
  /** Of settings that have no effect. */
  warnings: string[];
}

const URLS = "a list of http(s) URLs, with commas between them";

/** From the variables of Lido's ejector. */
export function readConfig(environment: Variables, file: Variables = {}): EjectorConfig {
  const { variables, warnings } = mergeVariables(file, environment);
  const env = new Env(variables);
  if (env.has("MESSAGES_LOCATION") === env.has("VALIDATOR_EXIT_WEBHOOK"))
    env.fault("Set exactly one of MESSAGES_LOCATION and VALIDATOR_EXIT_WEBHOOK");
  const jwt = env.file("JWT_SECRET_PATH");
  const secrets = env.optional("LOGGER_SECRETS", "a JSON array of text", (text) => list(text, String)) ?? [];
  const config: EjectorConfig = {
    executionUrls: env.required("EXECUTION_NODE", URLS, urls),
    consensusUrls: env.required("CONSENSUS_NODE", URLS, urls),
    jwtSecret:
      jwt === undefined
        ? undefined
        : (asHex(decodeText(jwt), 32) ?? env.fault("The file of JWT_SECRET_PATH must hold 32 bytes of hex")),
    patience: {
      timeoutMs: env.number("REQUEST_TIMEOUT_MS", 1) ?? 15_000,
      retries: env.number("REQUEST_MAX_RETRIES", 0, 100) ?? 5,
      delayMs: env.number("REQUEST_RETRY_MS", 0) ?? 200,
    },
    locator: env.required("LOCATOR_ADDRESS", "an address", (text) => toAddress(text, "")),
    scope: readScope(env),
    oracles: env.required("ORACLE_ADDRESSES_ALLOWLIST", "a JSON array of addresses", (text) =>
      list(text, (item) => toAddress(String(item), "")),
    ),
    allowedTransactions:
      env.optional("SUBMIT_TX_HASH_ALLOWLIST", "a JSON array of transaction hashes", (text) =>
        list(text, (item) => toHex(item, 32, "")),
      ) ?? [],
    trustsEvents: env.flag("TRUST_MODE") ?? env.flag("DISABLE_SECURITY_DONT_USE_IN_PRODUCTION") ?? false,
    messages: readMessages(env),
    webhook: readWebhook(env),
    capellaVersion: env.optional("CAPELLA_FORK_VERSION", "4 bytes of hex", (text) => asHex(text, 4)),
    blocksPreload: env.number("BLOCKS_PRELOAD", 0) ?? 50_000,
    logsStep: env.number("LOAD_LOGS_STEP", 1) ?? 10_000,
    batchSize: env.number("VALIDATORS_BATCH_SIZE", 1) ?? 1000,
    intervalMs: env.number("JOB_INTERVAL", 1) ?? 384_000,
    isDryRun: env.flag("DRY_RUN") ?? false,
    http: {
      host: env.text("HTTP_HOST") ?? "127.0.0.1",
      port: env.number("HTTP_PORT", 0, 65_535) ?? 8989,
      servesHealth: env.flag("RUN_HEALTH_CHECK") ?? true,
      servesMetrics: env.flag("RUN_METRICS") ?? false,
    },
    metricPrefix:
      env.optional("PROM_PREFIX", "letters, digits and underscores", matching(/^[a-z_]\w*$/i)) ?? "validator_ejector_",
    log: {
      level:
        env
          .optional("LOGGER_LEVEL", "debug, info, warn or error", matching(/^(debug|info|log|warn|error)$/))
          ?.replace("log", "info") ?? "info",
      isJson: env.optional("LOGGER_FORMAT", "simple or json", matching(/^(simple|json)$/)) === "json",
      // Each is a value, or the name of a variable that holds one.
      secrets: secrets.map((secret) => variables[secret] ?? secret).filter(Boolean),
    },
    warnings,
  };
  warnings.push(...env.finish().map((name) => `${name} is set, and has no effect with these settings`));
  return config;
}

function readScope(env: Env): EjectorConfig["scope"] {
  const ids = (value: unknown): bigint[] | undefined =>
    Array.isArray(value) && value.length > 0 ? value.map(id) : undefined;
  if (env.has("EJECTOR_SCOPE") || !env.has("STAKING_MODULE_ID")) {
    return env.required("EJECTOR_SCOPE", 'operator ids by module id, such as {"1":[7]}', (text) => {
      const json = parseJson(text);
      const entries = isRecord(json) && !Array.isArray(json) ? Object.entries(json) : [];
      // JSON keeps only the last of two lists for one module.
      const isEachOnce = new Set(entries.map(([module]) => id(module))).size === text.split(":").length - 1;
      const isSound = entries.length > 0 && isEachOnce && entries.every(([, operators]) => ids(operators));
      return isSound ? new Map(entries.map(([module, operators]) => [id(module), ids(operators) ?? []])) : undefined;
    });
  }
  const several = env.optional("OPERATOR_IDENTIFIERS", "a JSON array of ids", (text) => ids(parseJson(text)));
  const one = env.optional("OPERATOR_ID", "an id", (text) => [id(text)]);
  if (!env.has("OPERATOR_IDENTIFIERS") && !env.has("OPERATOR_ID"))
    env.fault("STAKING_MODULE_ID needs OPERATOR_ID or OPERATOR_IDENTIFIERS");
  if (several && one && !several.includes(one[0] ?? -1n))
    env.fault("OPERATOR_ID is not among OPERATOR_IDENTIFIERS: set only one of them");
  return new Map([[env.required("STAKING_MODULE_ID", "an id", id), several ?? one ?? []]]);
}

function readMessages(env: Env): EjectorConfig["messages"] {
  const folder = env.text("MESSAGES_LOCATION");
  if (folder === undefined) return undefined;
  if (/^(s3|gs):\/\//i.test(folder))
    env.fault(
      "MESSAGES_LOCATION cannot be a cloud bucket (s3:// or gs://). Sync or mount it as a folder, which is read again in every job",
    );
  return { folder, password: env.secret("MESSAGES_PASSWORD") };
}

function readWebhook(env: Env): Webhook | undefined {
  const url = env.optional("VALIDATOR_EXIT_WEBHOOK", "an http(s) URL", (text) => (isUrl(text) ? text : undefined));
  if (url === undefined) return undefined;
  const header =
    env.optional("WEBHOOK_HEADER", "a header's name", matching(/^[\w-]+$/))?.toLowerCase() ?? "authorization";
  const secret = env.secret("WEBHOOK_TOKEN");
  const token = secret && decodeText(Buffer.from(secret)).trim();
  if (token && /[^ -~]/.test(token)) env.fault("WEBHOOK_TOKEN must be one line of ASCII");
  return {
    url,
    headers: token ? { [header]: header === "authorization" ? `Bearer ${token}` : token } : {},
    timeoutMs: env.number("WEBHOOK_ABORT_TIMEOUT_MS", 1) ?? 10_000,
    retries: env.number("WEBHOOK_MAX_RETRIES", 0, 100) ?? 0,
  };
}

function id(value: unknown): bigint {
  if (!/^\d{1,13}$/.test(typeof value === "string" ? value : JSON.stringify(value))) throw new TypeError();
  return BigInt(value as string | number);
}

function list<T>(text: string, parse: (item: unknown) => T): T[] | undefined {
  const json = parseJson(text);
  return Array.isArray(json) ? json.map((item) => parse(item)) : undefined;
}

function urls(text: string): string[] | undefined {
  const all = text.split(",").flatMap((url) => url.trim() || []);
  return all.length > 0 && all.every(isUrl) ? all : undefined;
}

function isUrl(text: string): boolean {
  return /^https?:\/\//i.test(text) && URL.canParse(text);
}

function matching(pattern: RegExp): (text: string) => string | undefined {
  return (text) => (pattern.test(text) ? text : undefined);
}
