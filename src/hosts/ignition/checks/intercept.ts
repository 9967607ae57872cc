import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { IgnitionModule } from "@nomicfoundation/ignition-core";
import { isRecord } from "../../../common/isRecord";
import { usesOurs } from "../marks";
import { rehearsing } from "./rehearsal";
import type { Host, Options } from "./types";

// All that the plugins load up front. The checks themselves are loaded for a deployment that uses our modules.

export interface Helper {
  deploy(module: unknown, options?: Options): Promise<unknown>;
}

/** Checked parameters. They come by again if another plugin has wrapped `ignition` between two of our wrappers. */
const passed = new WeakSet<object>();

/** Gives `ignition`, of either flavour, with checks in front of its `deploy`. */
export function withChecks(helper: Helper, host: () => Host): Helper {
  // In the process there is no journal to keep apart.
  const deploy: Helper["deploy"] = (module, options = {}) =>
    host().isInProcess ? checked(module, options) : rehearsing(host(), options, (given) => checked(module, given));
  const checked = async (module: unknown, options: Options): Promise<unknown> => {
    if (!usesOurs(module) || passed.has(options.parameters as object)) return helper.deploy(module, options);
    const { runDeploy } = await import("./runChecked");
    return runDeploy(host(), module, options, (sound) => {
      passed.add(sound.parameters as object);
      return helper.deploy(module, sound);
    });
  };
  const replaced: Partial<Helper> = { deploy };
  return new Proxy(helper, {
    get(target, key) {
      if (key === "deploy") return replaced.deploy;
      const value: unknown = Reflect.get(target, key);
      // A helper's private fields cannot be reached through a proxy.
      return typeof value === "function" && key !== "constructor" ? (value.bind(target) as unknown) : value;
    },
    // So that another plugin can wrap `deploy` in its turn.
    set: (target, key, value) => Reflect.set(key === "deploy" ? replaced : target, key, value),
  });
}

/** Gives the command's module if it uses ours. What keeps it from loading is left for Ignition to report. */
export async function loadIfOurs(
  modulePath: string,
  compile: () => Promise<unknown>,
  load: (file: string) => Promise<unknown>,
): Promise<IgnitionModule | undefined> {
  const file = resolve(modulePath);
  const { mayUseOurs } = await import("./mayUseOurs");
  if (!existsSync(file) || !statSync(file).isFile() || !mayUseOurs(file)) return undefined;
  await compile();
  const exports = await load(file).catch(() => undefined);
  const module = isRecord(exports) ? (exports.default ?? exports) : undefined;
  return usesOurs(module) ? module : undefined;
}
