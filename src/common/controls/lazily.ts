import { controlNamed } from "./checked";

/** Controls that load when one is first called. If that fails, the call fails, and the next tries again. */
export function lazily<Controls extends object>(owner: string, load: () => Promise<Controls>): Controls {
  let loading: Promise<Controls> | undefined;
  const control =
    (name: string) =>
    async (...args: unknown[]): Promise<unknown> => {
      const loaded = await (loading ??= load()).catch((error: unknown) => {
        loading = undefined;
        throw error;
      });
      return await controlNamed(owner, loaded, name)(...args);
    };
  const get = (empty: object, key: string | symbol): unknown =>
    mayNameControl(key) ? control(key) : Reflect.get(empty, key);
  return new Proxy({}, { get }) as Controls;
}

/** `await`, JSON and chai probe for properties that are not controls. */
function mayNameControl(key: string | symbol): key is string {
  return typeof key === "string" && !(key in {}) && !["then", "toJSON", "inspect"].includes(key);
}
