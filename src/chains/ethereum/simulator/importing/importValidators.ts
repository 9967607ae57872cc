import type { Address } from "viem";
import { integer, type Rule, TEXT } from "../../../../common/checkFields";
import { ACCOUNT, CALLBACK, fields, list } from "../../../../common/controls/rules";
import { RequestError } from "../../../../common/fetchJson";
import { isRecord } from "../../../../common/isRecord";
import { NotYetError, patiently } from "../../../../common/patiently";
import { type OnProgress, withProgress } from "../../../../common/progress";
import { StakesimError } from "../../../../common/StakesimError";
import { toPubkey } from "../../../../common/toHex";
import type { Config } from "../../beacon/config";
import { MAX_VALIDATOR_INDEX } from "../../beacon/constants";
import { FORKS } from "../../beacon/forks";
import { describeFork } from "../../beacon/networks";
import { validatorAt } from "../../beacon/state";
import type { Replica } from "../consensus/Replica";
import { type BeaconValidatorRef, refuse, VALIDATOR } from "../validatorRef";
import { type BeaconValidator, viewValidator } from "../views";
import { BeaconSource, type BeaconStateName } from "./BeaconSource";
import { type Id, PinnedState } from "./PinnedState";
import { readExcerpt, type Selection } from "./readExcerpt";
import type { Excerpt, Origin } from "./types";

/** The options of `ethereum.importValidators`. Give either `validators` or `withdrawalAddress`. */
export interface ValidatorImport {
  /** The beacon node to read. No error shows it, as it may hold an access key. */
  beaconUrl: string;
  /** Their keys or indices. A key may so far have only a pending deposit. */
  validators?: readonly BeaconValidatorRef[];
  /** Imports all that withdraw to it. That reads the node's whole registry. */
  withdrawalAddress?: Address;
  /** "head", "finalized" or a slot. The default is the head, and on a fork under a profile it is the fork's slot. */
  state?: BeaconStateName;
  /** Without it, a slow import prints a line on stderr every few seconds. */
  onProgress?: OnProgress;
}

/** What `ethereum.importValidators` has done. */
export interface ImportedValidators {
  /** The beacon node's slot whose state was read. */
  slot: number;
  /** By index. A key that has only a pending deposit is not among them yet. */
  validators: BeaconValidator[];
  /** What could not be read or kept, as sentences. */
  assumptions: string[];
}

const CONTROL = "importValidators";
const MAX_NAMED = 1_000_000;
const TRIES_FOR_A_STEADY_STATE = 3;

const STATE: Rule<BeaconStateName> = {
  expected: '"head", "finalized" or a slot',
  accepts: (value) => value === "head" || value === "finalized" || integer(0).accepts(value),
  convert: (value) => (typeof value === "string" ? (value as BeaconStateName) : Number(value)),
  isNumeric: true,
};

export const IMPORT = fields<ValidatorImport>(
  {
    beaconUrl: TEXT,
    validators: list(VALIDATOR, 1, MAX_NAMED),
    withdrawalAddress: ACCOUNT,
    state: STATE,
    onProgress: CALLBACK,
  },
  "beaconUrl",
);

class ReplacedError extends NotYetError {}

export async function importValidators(beacon: Replica, options: ValidatorImport): Promise<ImportedValidators> {
  const [source, selection] = [new BeaconSource(options.beaconUrl.trim()), selectionOf(options)];
  const { config } = await beacon.read();
  return withProgress(`ethereum.${CONTROL}`, options.onProgress, async (report) => {
    const origin = await source.origin();
    mustBeForkedFrom(config, origin);
    const name = options.state ?? config.forkSlot ?? "head";

    // Not every client finds a state by its root, so it is asked for by its slot, and its root must stay the same.
    const read = async (): Promise<Excerpt> => {
      const state = new PinnedState(source, await source.slotOf(name, origin.constants), report);
      const root = await state.root().catch((error: unknown) => lacks(state.slot, config, error));
      const excerpt = await readExcerpt(state, origin, selection);
      if ((await state.root()) === root) return excerpt;
      throw new ReplacedError(`The beacon node's state at slot ${state.slot} was replaced while it was read`, {
        details: 'Pass state: "finalized"',
      });
    };
    const excerpt = await patiently(
      { pollingInterval: 500 },
      read,
      (error) => error instanceof ReplacedError,
      TRIES_FOR_A_STEADY_STATE,
    );

    report({ step: "storing validators", done: 0, total: excerpt.validators.length });
    const assumptions = await beacon.adopt(excerpt);
    const { head } = await beacon.read();
    const validators = excerpt.validators.map(({ index }) => viewValidator(head, validatorAt(head, index)));
    return { slot: excerpt.slot, validators, assumptions };
  });
}

function selectionOf({ validators, withdrawalAddress }: ValidatorImport): Selection {
  if (validators && !withdrawalAddress) return validators.map(idOf);
  if (withdrawalAddress && !validators) return withdrawalAddress.toLowerCase() as Address;
  throw new StakesimError(`ethereum.${CONTROL} takes either validators or a withdrawalAddress`);
}

/** An index may be text, as the Beacon API writes it. */
function idOf(validator: BeaconValidatorRef, position: number): Id {
  const id = isRecord(validator) ? validator.pubkey : validator;
  const isIndex = typeof id === "string" ? /^\d{1,20}$/.test(id) : !isRecord(validator);
  if (!isIndex) return toPubkey(id, `ethereum.${CONTROL}.validators[${position}]`);
  return Number(id) <= MAX_VALIDATOR_INDEX ? Number(id) : refuse(CONTROL, `there is no validator ${id}`);
}

function mustBeForkedFrom({ forkSlot, network, genesisTime }: Config, origin: Origin): void {
  const isSame =
    origin.genesisValidatorsRoot === FORKS[network].genesisValidatorsRoot && origin.genesisTime === genesisTime;
  if (forkSlot !== undefined && !isSame)
    refuse(
      CONTROL,
      `this is a fork of ${network}, and the beacon node is on another chain: ${describeFork(origin.forkVersion)}, begun at ${origin.genesisTime}`,
    );
}

/** Clients differ in the status that they give for a state which they have pruned. */
function lacks(slot: number, { forkSlot }: Config, error: unknown): never {
  if (!(error instanceof RequestError) || ![400, 404, 500, 501, 503].includes(error.status ?? 0)) throw error;
  const isFork = slot === forkSlot;
  throw new StakesimError(
    `The state at ${isFork ? "the fork's slot, " : "slot "}${slot}${isFork ? "," : ""} cannot be had. ${error.message}`,
    {
      details: `Most nodes keep only recent states. Use an archive node, ${isFork ? "fork a newer block, " : ""}or pass state: "head"`,
      cause: error,
    },
  );
}
