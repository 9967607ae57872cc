const hooks =
  <Handlers>(load: () => Promise<Handlers>) =>
  async (): Promise<{ default: () => Promise<Handlers> }> => ({ default: load });

export default {
  id: "stakesim",
  npmPackage: "stakesim",
  hookHandlers: {
    config: hooks(async () => (await import("./config")).configHooks),
    network: hooks(async () => (await import("./network")).networkHooks),
    solidity: hooks(async () => (await import("./solidity")).solidityHooks),
    hre: hooks(async () => (await import("./checkIgnition")).checkIgnition),
  },
};
