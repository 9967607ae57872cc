import { adviceIn, hashIn, reasonIn, revertDataOf } from "../common/errorFields";
import { isRecord } from "../common/isRecord";
import { messageOf } from "../common/StakesimError";
import { REASON_METHOD } from "../devnet/methods";
import { findOutcome, reasonOfRead } from "../devnet/simulations";

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- chai's types can be extended in no other way
  namespace Chai {
    interface Assertion {
      /** The call fails, and a simulator's reason contains this text or matches this pattern. Await it. */
      refusedWith(reason: string | RegExp): Promise<void>;
    }
  }
}

interface Assertion {
  _obj: unknown;
  then?: Promise<unknown>["then"];
  catch?: Promise<unknown>["catch"];
  assert(holds: boolean, message: () => string, negatedMessage: () => string): void;
}

type Method = (this: Assertion, ...args: unknown[]) => unknown;

interface ChaiStatic {
  Assertion: {
    prototype?: object;
    addMethod(name: string, method: (...args: never[]) => unknown): void;
    overwriteMethod?(name: string, wrap: (original: never) => (...args: never[]) => unknown): void;
  };
}

const ERROR_STRING = "0x08c379a0";

interface Outcome {
  reason?: string;
  advice?: string;
  otherwise: string;
}

/**
 * Adds the `refusedWith` matcher to chai 4 or later. The Hardhat 2 plugin does this by itself.
 *
 * The matcher passes if the call fails and a simulator's reason contains the text, or matches the regular expression,
 * that you give it. You must await it.
 *
 * @example
 * import { expect, use } from "chai";
 *
 * use(stakesimChai);
 * const pool = await ethers.deployContract("Pool");
 * await expect(pool.withdraw()).to.be.refusedWith("withdrawal not ready");
 */
export function stakesimChai(chai: { Assertion: object }): void {
  // No one type fits every version of chai's own.
  const { Assertion } = chai as ChaiStatic;
  const point = (): void => Assertion.overwriteMethod?.("revertedWith", pointToRefusedWith);
  if ("revertedWith" in (Assertion.prototype ?? {})) point();
  // Hardhat 3's matchers arrive with the first connection.
  const addMethod = Assertion.addMethod.bind(Assertion);
  Assertion.addMethod = (name, method) => (addMethod(name, method), name === "revertedWith" ? point() : undefined);

  Assertion.addMethod("refusedWith", async function (this: Assertion, expected: string | RegExp): Promise<void> {
    if (!(expected instanceof RegExp) && (typeof expected !== "string" || expected === "")) {
      throw new TypeError("refusedWith takes some text or a regular expression");
    }
    const { reason, advice, otherwise } = await outcomeOf(this._obj);
    const matches = [reason, advice].some(
      (text) =>
        text !== undefined && (typeof expected === "string" ? text.includes(expected) : text.search(expected) >= 0),
    );
    const wanted = typeof expected === "string" ? `"${expected}"` : String(expected);
    this.assert(
      matches,
      () => `Expected a refusal with ${wanted}, but ${reason === undefined ? otherwise : `the reason was "${reason}"`}`,
      () => `Expected no refusal with ${wanted}, but the reason was "${reason}"`,
    );
  });
}

/** `revertedWith` can only say that a refusal's bytes are not what it wants. */
function pointToRefusedWith(revertedWith: Method): Method {
  return function (...args) {
    let refusal: unknown;
    if (this._obj instanceof Promise)
      this._obj = this._obj.catch((error: unknown) => Promise.reject((refusal = error) as Error));
    const assertion = revertedWith.apply(this, args) as Assertion;
    const checked = assertion.then?.(undefined, (failure: unknown) => {
      const reason = reasonIn(refusal);
      if (reason !== undefined && failure instanceof Error && !revertDataOf(refusal)?.startsWith(ERROR_STRING)) {
        const [before, pointer] = [
          failure.message,
          `The simulator refused it with "${reason}". Assert that with refusedWith.`,
        ];
        failure.message = `${before}. ${pointer}`;
        failure.stack = failure.stack?.replace(before, () => failure.message);
      }
      throw failure;
    });
    return checked
      ? Object.assign(assertion, { then: checked.then.bind(checked), catch: checked.catch.bind(checked) })
      : assertion;
  };
}

async function outcomeOf(subject: unknown): Promise<Outcome> {
  try {
    // Some nodes mine a failing transaction without throwing.
    return (await outcomeOfMined(await subject)) ?? { otherwise: "it succeeded" };
  } catch (error) {
    const reason = reasonIn(error) ?? (await outcomeOfMined(error))?.reason ?? (await reasonOfRead(error));
    return {
      reason,
      advice: adviceIn(error),
      otherwise: `no simulator refused it. It failed with: ${messageOf(error)}`,
    };
  }
}

async function outcomeOfMined(result: unknown): Promise<Outcome | undefined> {
  const hash = hashIn(result);
  if (hash === undefined) return undefined;
  // An ethers response knows its node, which may be in another process.
  const provider = isRecord(result) ? result.provider : undefined;
  if (isRecord(provider) && typeof provider.send === "function") {
    const reason = await (provider.send.call(provider, REASON_METHOD, [hash]) as Promise<string | null>).catch(
      () => undefined,
    );
    if (reason !== undefined) return { reason: reason ?? undefined, otherwise: "no simulator refused it" };
  }
  const found = await findOutcome(hash);
  if (found)
    return { reason: found.reason, otherwise: found.hasFailed ? "no simulator refused it. It failed" : "it succeeded" };
  return {
    otherwise: `it gave ${hash}, which no simulation in this process has mined. For a node elsewhere, call simulate(url) first`,
  };
}
