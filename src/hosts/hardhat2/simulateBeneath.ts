import type { EthereumProvider, RequestArguments } from "hardhat/types";
import { type Adoption, adopt, started } from "../edr/adopt";
import { finishError } from "../edr/hostErrors";

export type Finish = (error: unknown, request: RequestArguments) => unknown;

/** Makes one of Hardhat 2's providers, with the simulators beneath it. */
export async function simulateBeneath(
  adoption: Adoption,
  create: () => Promise<EthereumProvider>,
  finish: Finish = (error) => error,
): Promise<EthereumProvider> {
  const provider = await adopt(adoption, create);
  await started(adoption);
  // All three ways to send go through this one. A plain function leaves no frame in an error's stack.
  const top = (provider as EthereumProvider & { _provider: EthereumProvider })._provider;
  const request = top.request.bind(top);
  top.request = (args) =>
    request(args).catch((error: unknown) => {
      throw finish(finishError(error), args);
    });
  return provider;
}
