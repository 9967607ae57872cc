import type { AsyncLocalStorage } from "node:async_hooks";
import type { Eip1193Provider } from "./types";

/** The request that is being served further up. It is on only while there is one, as it slows every promise. */
let serving: AsyncLocalStorage<{ provider: Eip1193Provider; isOpen: boolean }> | undefined;
let open = 0;

/**
 * Puts `wrap`'s result in front of a provider that may ask the front again while it serves a request, as a gas reporter
 * does. Such a request goes straight to the provider: it would otherwise wait for the one that is waiting for it.
 */
export async function reentrant(
  provider: Eip1193Provider,
  wrap: (inner: Eip1193Provider) => Promise<Eip1193Provider>,
): Promise<Eip1193Provider> {
  // Not an import, which a browser's bundler would refuse.
  const hooks = typeof process === "undefined" ? undefined : process.getBuiltinModule?.("node:async_hooks");
  if (hooks === undefined) return wrap(provider);

  const storage = (serving ??= new hooks.AsyncLocalStorage());
  const front = await wrap({
    request(request) {
      const scope = { provider, isOpen: true };
      open++;
      return storage
        .run(scope, async () => provider.request(request))
        .finally(() => {
          scope.isOpen = false;
          if (--open === 0) storage.disable();
        });
    },
  });
  return {
    request(request) {
      const scope = storage.getStore();
      return (scope?.isOpen && scope.provider === provider ? provider : front).request(request);
    },
  };
}
