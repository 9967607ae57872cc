import { BOOLEAN } from "../../../common/checkFields";
import { control } from "../../../common/controls/control";
import { fields } from "../../../common/controls/rules";
import type { DevNode } from "../../../devnet/DevNode";
import { isPartly } from "../beacon/rules/Refusal";
import type { Dropped, Member, State } from "../beacon/types";
import { Replica } from "./consensus/Replica";
import { type BeaconValidatorRef, find, VALIDATOR } from "./validatorRef";
import * as views from "./views";

/** The options of `ethereum.dropped`. */
export interface DroppedOptions {
  /** Also lists what consensus carried out other than as it was asked, such as a withdrawal that it reduced. */
  partly?: boolean;
}

/** The controls that only read the beacon chain. */
export class BeaconReadings {
  /** @internal */
  protected readonly beacon: Replica;

  /** @internal */
  constructor(node: DevNode) {
    this.beacon = new Replica(node);
  }

  /**
   * Gives the slot, the epoch and the time.
   *
   * @example
   * const { slot, epoch } = await stakesim.ethereum.clock();
   */
  readonly clock = control([], async (): Promise<views.BeaconClock> => {
    return views.viewClock(await this.head());
  });

  /**
   * Gives one validator's status and balances.
   *
   * If there is no such validator, as while its deposit is pending, it fails with the reason.
   *
   * @example
   * const { status, balanceGwei } = await stakesim.ethereum.validator(0);
   */
  readonly validator = control(
    [{ validator: VALIDATOR }],
    async (validator: BeaconValidatorRef): Promise<views.BeaconValidator> => {
      return views.viewValidator(...(await this.find("validator", validator)));
    },
  );

  /**
   * Lists all validators, by index.
   *
   * @example
   * const all = await stakesim.ethereum.validators();
   */
  readonly validators = control([], async (): Promise<views.BeaconValidator[]> => {
    const state = await this.head();
    return state.validators.map((validator) => views.viewValidator(state, validator));
  });

  /**
   * Lists the pending deposits, partial withdrawals and consolidations.
   *
   * @example
   * const { deposits } = await stakesim.ethereum.queues();
   */
  readonly queues = control([], async (): Promise<views.BeaconQueues> => {
    return views.viewQueues(await this.head());
  });

  /**
   * Lists what has been paid out of a validator.
   *
   * The oldest payment comes first.
   *
   * @example
   * const paid = await stakesim.ethereum.withdrawals(0);
   */
  readonly withdrawals = control(
    [{ validator: VALIDATOR }],
    async (validator: BeaconValidatorRef): Promise<views.BeaconWithdrawal[]> => {
      const chain = await this.beacon.read();
      const { index } = find(chain.head, "withdrawals", validator);
      const paid: views.BeaconWithdrawal[] = [];
      chain.replay(0, chain.head.slot, (state) => {
        for (const withdrawal of state.block.withdrawals)
          if (withdrawal.validatorIndex === index) paid.push(views.viewWithdrawal(state, withdrawal));
      });
      return paid;
    },
  );

  /**
   * Lists the requests that consensus ignored, with the reasons.
   *
   * The oldest comes first.
   *
   * @example
   * for (const { reason } of await stakesim.ethereum.dropped()) console.log(reason);
   */
  readonly dropped = control(
    [{ options: fields<DroppedOptions>({ partly: BOOLEAN }) }],
    async (options: DroppedOptions = {}): Promise<Dropped[]> => {
      return (await this.head()).dropped
        .filter((drop) => options.partly || !isPartly(drop))
        .map((drop) => ({ ...drop }));
    },
  );

  /** @internal */
  protected async head(): Promise<State> {
    return (await this.beacon.read()).head;
  }

  /** @internal */
  protected async find(control: string, validator: BeaconValidatorRef): Promise<[State, Member]> {
    const state = await this.head();
    return [state, find(state, control, validator)];
  }
}
