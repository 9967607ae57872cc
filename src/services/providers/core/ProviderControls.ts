import { integer, oneOf, TEXT } from "../../../common/checkFields";
import { control } from "../../../common/controls/control";
import { fields, withUnit } from "../../../common/controls/rules";
import type { ClientKeys, Credentials } from "./Clients";
import { type Fault, FAULT_KINDS } from "./Faults";
import type { Sandbox } from "./Sandbox";

const KEYS = fields<ClientKeys>({ tokenPublicKey: TEXT, exitPublicKey: TEXT, pgpPublicKey: TEXT });
const FAULT = fields<Fault>(
  { kind: oneOf(FAULT_KINDS), path: TEXT, times: integer(1), ms: withUnit(integer(0, 120_000), "milliseconds") },
  "kind",
);

/** The controls of the provider sandbox: its clients, and the faults that it can play. */
export class ProviderControls {
  readonly #sandbox: Sandbox;

  /** @internal */
  constructor(sandbox: Sandbox) {
    this.#sandbox = sandbox;
  }

  /**
   * Makes another client, with key pairs of its own.
   *
   * Making the keys takes a second or two.
   *
   * @example
   * const { apiKey, privateKeyPem } = await api.controls.createClient();
   */
  readonly createClient = control([], async (): Promise<Credentials> => {
    return this.#sandbox.clients.create();
  });

  /**
   * Adds a client with your own public keys, or none.
   *
   * @example
   * const { apiKey } = await api.controls.addClient();
   */
  readonly addClient = control([{ keys: KEYS }], async (keys: ClientKeys = {}): Promise<{ apiKey: string }> => {
    return { apiKey: await this.#sandbox.clients.add(keys) };
  });

  /**
   * Replaces the given public keys of a client.
   *
   * @example
   * declare const pgpPublicKey: string;
   * await api.controls.setClientKeys(api.credentials.apiKey, { pgpPublicKey });
   */
  readonly setClientKeys = control(
    [{ apiKey: TEXT }, { keys: KEYS }],
    async (apiKey: string, keys: ClientKeys = {}): Promise<void> => {
      await this.#sandbox.clients.setKeys(apiKey, keys);
    },
  );

  /**
   * Makes the next requests fail, lag or lose their reply.
   *
   * @example
   * await api.controls.injectFault({ kind: "rateLimit", times: 2 });
   */
  readonly injectFault = control([{ fault: FAULT }], async (fault: Fault): Promise<void> => {
    this.#sandbox.faults.add(fault);
  });

  /**
   * Forgets the faults that are still waiting.
   *
   * @example
   * await api.controls.clearFaults();
   */
  readonly clearFaults = control([], async (): Promise<void> => {
    this.#sandbox.faults.clear();
  });
}
