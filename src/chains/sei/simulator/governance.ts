import type { Address, ContractFunctionReturnType } from "viem";
import { formatUnits } from "viem/utils";
import { integer } from "../../../common/checkFields";
import { amount, withUnit } from "../../../common/controls/rules";
import { type Caller, contract } from "../../../devnet/contract";
import type { Runner } from "../../../devnet/types";
import { seiModulesAbi } from "../../../generated/abi/mocks";
import { FRACTION, parseFraction } from "./params";

/** Holds the proposals and their deposits. */
export const SEI_MODULES = "0x0000000000000000000000000000000057ae5106";

export type GovControls = Caller<typeof seiModulesAbi>;

type Result<name extends "settings" | "proposal" | "votes"> = ContractFunctionReturnType<
  typeof seiModulesAbi,
  "view",
  name
>;

/** The parameters of Sei's governance. The defaults are mainnet's, and each ratio is decimal text in which "1" is 100%. */
export interface SeiGovParams {
  /** How long a proposal has to reach the minimum deposit, in seconds. The default is 2 days. */
  depositPeriod?: number | bigint;
  /** In seconds. The default is 3 days. */
  votingPeriod?: number | bigint;
  /** In seconds. The default is 1 day. */
  expeditedVotingPeriod?: number | bigint;
  /** The deposits that start voting, in usei. The default is 3,500 SEI. */
  minDepositUsei?: number | bigint;
  /** In usei. The default is 7,000 SEI. */
  expeditedMinDepositUsei?: number | bigint;
  /** The part of the bonded stake that must vote. The default is "0.334". */
  quorum?: string;
  /** The default is "0.667". */
  expeditedQuorum?: string;
  /** Yes must have more than this part of the votes that do not abstain. The default is "0.5". */
  threshold?: string;
  /** The default is "0.667". */
  expeditedThreshold?: string;
  /** More vetoes than this part of the votes reject a proposal and burn its deposits. The default is "0.334". */
  vetoThreshold?: string;
}

/** A text proposal for `sei.openProposal`. */
export interface NewSeiProposal {
  /** The default is "Proposal". */
  title?: string;
  /** Whether it has the shorter vote, with the higher quorum and threshold. The default is false. */
  expedited?: boolean;
  /** In wei, and a multiple of 1e12. The default is the minimum, so that voting starts at once. */
  deposit?: bigint;
}

/** A proposal as `sei.proposal` gives it. */
export interface SeiProposal {
  title: string;
  /** It is "deleted" once the deposit period has ended short of the minimum. */
  status: "deposit" | "voting" | "passed" | "rejected" | "deleted";
  /** It turns false when an expedited vote fails and an ordinary one follows. */
  expedited: boolean;
  /** All that was ever deposited, in usei. */
  totalDepositUsei: bigint;
  /** The end of the deposit period, and from the start of voting the end of that, in Unix seconds. */
  endTime: number;
  /** The stake behind each option at the last tally, in usei. All are 0 before it. */
  tallyUsei: { yes: bigint; abstain: bigint; no: bigint; veto: bigint };
}

/** A vote as `sei.votes` gives it. The weights are decimal text, and add up to "1". */
export interface SeiVote {
  voter: Address;
  yes: string;
  abstain: string;
  no: string;
  veto: string;
}

const PERIOD = withUnit(integer(1, 2 ** 32 - 1), "seconds");
const DEPOSIT = amount("usei", 0n, 2n ** 79n, "2^79");
/** As in ISeiGovControls.sol, from 1. */
const STATUSES = ["deposit", "voting", "passed", "rejected", "deleted"] as const;

export const GOV_RULES = {
  depositPeriod: PERIOD,
  votingPeriod: PERIOD,
  expeditedVotingPeriod: PERIOD,
  minDepositUsei: DEPOSIT,
  expeditedMinDepositUsei: DEPOSIT,
  quorum: FRACTION,
  expeditedQuorum: FRACTION,
  threshold: FRACTION,
  expeditedThreshold: FRACTION,
  vetoThreshold: FRACTION,
};

export function govControls(run: Runner): GovControls {
  return contract({ chain: "Sei", address: SEI_MODULES, abi: seiModulesAbi }, run);
}

/** Those that are given, as the mock keeps them. */
export function toSettings(params: SeiGovParams): Partial<Result<"settings">> {
  const given = Object.entries(params).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    given.map(([name, value]) => [name, typeof value === "string" ? parseFraction(value, name) : value]),
  );
}

export function toProposal({ status, tallyUsei, ...rest }: Result<"proposal">): SeiProposal {
  const { title, expedited, totalDepositUsei, endTime } = rest;
  const [yes, abstain, no, veto] = tallyUsei;
  const name = STATUSES[status - 1] as SeiProposal["status"];
  return { title, status: name, expedited, totalDepositUsei, endTime, tallyUsei: { yes, abstain, no, veto } };
}

export function toVote({ voter, weights: [yes, abstain, no, veto] }: Result<"votes">[number]): SeiVote {
  const text = (weight: bigint): string => formatUnits(weight, 18);
  return { voter, yes: text(yes), abstain: text(abstain), no: text(no), veto: text(veto) };
}
