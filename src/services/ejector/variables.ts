import { StakesimError } from "../../common/StakesimError";

/** Lido's ejector reads these, or once did. A file that has them still loads. */
const UNUSED = [
  ...["FORCE_DENCUN_FORK_MODE", "BLOCKS_LOOP", "VOTING_EVENTS_FRAME_BLOCKS"],
  ...["EASY_TRACK_ADDRESS", "EASY_TRACK_MOTION_CREATOR_ADDRESSES_ALLOWLIST"],
] as const;

export const NAMES = [
  ...["EXECUTION_NODE", "CONSENSUS_NODE", "JWT_SECRET_PATH", "LOCATOR_ADDRESS", "CAPELLA_FORK_VERSION"],
  ...["REQUEST_TIMEOUT_MS", "REQUEST_MAX_RETRIES", "REQUEST_RETRY_MS"],
  ...["EJECTOR_SCOPE", "STAKING_MODULE_ID", "OPERATOR_ID", "OPERATOR_IDENTIFIERS"],
  ...["ORACLE_ADDRESSES_ALLOWLIST", "SUBMIT_TX_HASH_ALLOWLIST"],
  ...["DRY_RUN", "TRUST_MODE", "DISABLE_SECURITY_DONT_USE_IN_PRODUCTION"],
  ...["MESSAGES_LOCATION", "MESSAGES_PASSWORD", "MESSAGES_PASSWORD_FILE"],
  ...["VALIDATOR_EXIT_WEBHOOK", "WEBHOOK_HEADER", "WEBHOOK_TOKEN", "WEBHOOK_TOKEN_FILE"],
  ...["WEBHOOK_ABORT_TIMEOUT_MS", "WEBHOOK_MAX_RETRIES"],
  ...["BLOCKS_PRELOAD", "LOAD_LOGS_STEP", "VALIDATORS_BATCH_SIZE", "JOB_INTERVAL"],
  ...["HTTP_HOST", "HTTP_PORT", "RUN_HEALTH_CHECK", "RUN_METRICS", "PROM_PREFIX"],
  ...["LOGGER_LEVEL", "LOGGER_FORMAT", "LOGGER_SECRETS"],
  ...UNUSED,
] as const;

export type Name = (typeof NAMES)[number];
export type Variables = Record<string, string | undefined>;

export function isName(name: string): name is Name {
  return NAMES.includes(name as Name);
}

/** For Node, Docker or the system, with which a file is often shared. */
export function isRuntimeName(name: string): boolean {
  return (
    /^(TZ|LANG|PATH|HOME|DEBUG|P?[UG]ID|(NODE|COMPOSE|DOCKER|LC|UV)_\w+|(HTTPS?|NO|ALL)_PROXY)$/i.test(name) &&
    !/DRY/i.test(name)
  );
}

/** The known name that this one is a slip away from. */
export function nearestName(name: string): Name | undefined {
  const bare = (text: string): string => text.toUpperCase().replace(/[^A-Z\d]/g, "");
  const given = bare(name.slice(0, 100));
  const [nearest] = NAMES.map((known) => ({ known, edits: distance(given, bare(known)) })).sort(
    (a, b) => a.edits - b.edits,
  );
  return nearest && nearest.edits <= 2 ? nearest.known : undefined;
}

/** The environment wins, as with dotenv, unless its variable is empty: Compose passes one that is unset that way. */
export function mergeVariables(file: Variables, environment: Variables): { variables: Variables; warnings: string[] } {
  const set = Object.entries(environment).filter(([, value]) => value?.trim());
  const variables = { ...file, ...Object.fromEntries(set) };
  const warnings = set.flatMap(([name, value]) => {
    if (isName(name))
      return file[name] && file[name] !== value ? `${name} in the environment overrides the one in the file` : [];
    const meant =
      nearestName(name) ??
      (/DRY_?RUN/i.test(name) && /^(true|1|yes)$/i.test(value?.trim() ?? "") ? "DRY_RUN" : undefined);
    if (meant === undefined) return [];
    const slip = `${name} in the environment is not a setting. Did you mean ${meant}?`;
    // Any other near miss may be another program's, and cannot cost a validator.
    if (meant === "DRY_RUN" && variables.DRY_RUN?.trim().toLowerCase() !== "true") throw new StakesimError(slip);
    return slip;
  });
  const foreign = Object.keys(file).filter((name) => !isName(name));
  warnings.push(...foreign.map((name) => `${name} in the file is not a setting of the ejector's, and has no effect`));
  if (file.DRY_RUN === "" && !variables.DRY_RUN) warnings.push("DRY_RUN in the file is empty, which means false");
  return { variables, warnings };
}

function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const [i, letter] of [...a].entries()) {
    let [diagonal, left] = [i, i + 1];
    row = row.map((above, j) => {
      if (j > 0) left = Math.min(above + 1, left + 1, diagonal + Number(letter !== b[j - 1]));
      diagonal = above;
      return left;
    });
  }
  return row[b.length] as number;
}
