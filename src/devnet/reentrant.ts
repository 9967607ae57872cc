import type { Eip1193Provider } from "./types";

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

  const serving = new hooks.AsyncLocalStorage<{ isOpen: boolean }>();
  const front = await wrap({
    request(request) {
      const scope = { isOpen: true };
      return serving.run(scope, () => provider.request(request)).finally(() => (scope.isOpen = false));
    },
  });
  return { request: (request) => (serving.getStore()?.isOpen ? provider : front).request(request) };
}
