import { warnOnce } from "../../common/warnOnce";
import type { Compilation } from "../../simulation/warnings/types";
import type { Context } from "./types";

export interface Job {
  solcConfig: { version: string };
  getSolcInput(): Promise<Compilation["input"]>;
}

type Output = Compilation["output"];

const OWN = "project/";

export const solidityHooks = {
  async getCompilationJobErrors(
    context: Context,
    job: Job,
    output: Output,
    next: (context: Context, job: Job, output: Output) => Promise<unknown[]>,
  ): Promise<unknown[]> {
    const options = context.config.stakesim ?? {};
    // Instrumented sources have other lines.
    if (options.warnings !== false && !context.globalOptions.coverage) {
      const { lint } = await import("../../simulation/warnings");
      const compilation = { input: await job.getSolcInput(), output, solcVersion: job.solcConfig.version };
      const ownFile = (name: string): string | undefined => (name.startsWith(OWN) ? name.slice(OWN.length) : undefined);
      for (const warning of await lint(compilation, options, ownFile)) warnOnce(warning);
    }
    return next(context, job, output);
  },
};
