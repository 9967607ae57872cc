import { checkFields, integer, type Rule } from "../../../common/checkFields";
import type { DevNode } from "../../../devnet/DevNode";
import { VALIDATOR_COUNT } from "../../../devnet/genesis";
import { REVERTED } from "../../../devnet/reasons/explain";
import { placeShared } from "../../../devnet/sharedAddress";
import type { Driver, Report, Setting, Wording } from "../../../devnet/types";
import { reserveBalanceMockCode } from "../../../generated/code/shared";
import { MONAD_RESERVE_BALANCE_ADDRESS } from "../client/constants";
import { Clock } from "./Clock";
import { Estimates } from "./Estimates";
import { installStaking, type MonadOptions } from "./installStaking";
import { MonadSimulator } from "./MonadSimulator";
import { BOUNDARY_METHOD, SKIP_METHOD } from "./Pace";
import { passLargeBoundary } from "./plan";
import { Reserve, VIOLATION } from "./Reserve";

export { precompiles } from "./precompiles";
export type { MonadOptions, MonadSimulator };

const [REVERT_CODE, INTERNAL_ERROR_CODE] = [3, -32603];

/** As in Controls.sol. */
const EPOCH_BLOCKS: Rule = {
  expected: "0, or a whole number from 10 to 500000",
  accepts: (value) => integer(0, 0).accepts(value) || integer(10, 500_000).accepts(value),
};

export function createDriver(node: DevNode, options: MonadOptions, { chains, profile }: Setting): Driver {
  checkFields("stakesim.monad", options, {
    validators: VALIDATOR_COUNT,
    startEpoch: integer(1),
    epochBlocks: EPOCH_BLOCKS,
  });
  const clock = new Clock(node, new Estimates(node, profile));
  const reserve = profile && new Reserve(node);
  return {
    async install() {
      if (profile && !chains.includes("fenine"))
        await placeShared(node, MONAD_RESERVE_BALANCE_ADDRESS, reserveBalanceMockCode);
      await clock.follow(await installStaking(node, options, profile !== undefined));
    },
    word,
    remember: () => clock.remember(),
    endBlocks: ({ head }) => clock.noteHead(BigInt(head.number)),
    before: (method, params) => (reserve?.notice(method, params), clock.before(method, params)),
    amend: (method, params) => clock.amend(method, params),
    methods: {
      [BOUNDARY_METHOD]: () => passLargeBoundary(node),
      [SKIP_METHOD]: ([blocks]) => clock.skip(BigInt(blocks as string)),
    },
    ...(reserve && { examine: (execution) => reserve.examine(execution) }),
  };
}

export function createSimulator(node: DevNode): MonadSimulator {
  return new MonadSimulator(node);
}

function word({ reason, chainText }: Report): Wording | undefined {
  if (!reason.startsWith("Monad ")) return undefined;
  return { code: chainText === VIOLATION ? INTERNAL_ERROR_CODE : REVERT_CODE, message: REVERTED };
}
