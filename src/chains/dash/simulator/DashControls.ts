import { integer, TEXT } from "../../../common/checkFields";
import { control } from "../../../common/controls/control";
import { amount, fields, optional } from "../../../common/controls/rules";
import { StakesimError } from "../../../common/StakesimError";
import { parseAddress } from "../client/addresses";
import type { DashNetwork } from "../client/networks";
import { type Collateral, COLLATERAL, type DashChain, DUFFS_PER_DASH } from "./DashChain";

/** Runs one piece of work at a time, and undoes one that fails. */
type InTurn = <T>(work: () => T) => Promise<T>;

const DUFFS = amount("duffs", 1n, 21_000_000n * DUFFS_PER_DASH, "21 million DASH");
const OUTPUT = fields<Collateral>(
  { collateralHash: TEXT, collateralIndex: integer(0) },
  "collateralHash",
  "collateralIndex",
);

/** The controls of the Dash chain behind the provider sandbox. */
export class DashControls {
  readonly #chain: DashChain;
  readonly #network: DashNetwork;
  readonly #inTurn: InTurn;

  /** @internal */
  constructor(chain: DashChain, network: DashNetwork, inTurn: InTurn) {
    this.#chain = chain;
    this.#network = network;
    this.#inTurn = inTurn;
  }

  /**
   * Makes an unspent output, to use as collateral.
   *
   * @param amountDuffs In duffs, of which 1e8 make one DASH. The default is 1,000 DASH.
   * @example
   * declare const address: string;
   * const { collateralHash, collateralIndex } = await api.dash.fund(address);
   */
  readonly fund = control(
    [{ address: TEXT }, { amountDuffs: optional(DUFFS) }],
    async (address: string, amountDuffs: bigint = COLLATERAL): Promise<Collateral> => {
      if (!parseAddress(address, this.#network))
        throw new StakesimError(`dash.fund takes an address of Dash's ${this.#network}`);
      return this.#inTurn(() => this.#chain.fund(address, amountDuffs));
    },
  );

  /**
   * Marks an output as spent.
   *
   * @example
   * declare const address: string;
   * await api.dash.spend(await api.dash.fund(address));
   */
  readonly spend = control([{ output: OUTPUT }], async (output: Collateral): Promise<void> => {
    await this.#inTurn(() => this.#chain.spend(output));
  });

  /**
   * Lists the registrations that the provider has sent.
   *
   * Each is the signed ProRegTx of a masternode that has become ready, in hex.
   *
   * @example
   * const [proRegTx] = await api.dash.broadcasts();
   */
  readonly broadcasts = control([], async (): Promise<string[]> => {
    return this.#inTurn(() => this.#chain.broadcasts);
  });
}
