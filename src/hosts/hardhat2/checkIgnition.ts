import { extendEnvironment } from "hardhat/config";
import { HardhatPluginError } from "hardhat/plugins";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { type Helper, loadIfOurs, withChecks } from "../ignition/checks/intercept";
import { rehearsing } from "../ignition/checks/rehearsal";
import type { Command, Host, Project } from "../ignition/checks/types";
import { markPlugin } from "../ignition/marks";

function hostOf({ config, network }: HardhatRuntimeEnvironment): Host {
  // Ignition's types, which add its part of the config, are not among those that the package is built with.
  const project: unknown = config;
  return {
    project: project as Project,
    provider: network.provider,
    isInProcess: network.name === "hardhat",
    url: async () => ("url" in network.config ? network.config.url : undefined),
    toError: (message) => new HardhatPluginError("stakesim", message),
  };
}

// Every task is defined by now, so it does not matter whether Ignition is imported before this plugin or after it.
extendEnvironment((hre) => {
  const task = hre.scopes.ignition?.tasks.deploy;
  if (task === undefined) return;
  markPlugin();

  const { action } = task;
  task.setAction(async (command: Command, env, runSuper): Promise<unknown> => {
    const deploy = (checked: Command): Promise<unknown> =>
      action(
        checked,
        env,
        Object.assign((args = checked) => runSuper(args), { isDefined: runSuper.isDefined }),
      );
    const compile = (): Promise<unknown> => env.run("compile", { quiet: true });
    const module = await loadIfOurs(command.modulePath, compile, (file) => import(file));
    return rehearsing(hostOf(env), command, async (given) =>
      module
        ? (await import("../ignition/checks/runChecked")).runCommand(hostOf(env), module, given, deploy)
        : deploy(given),
    );
  });

  // Ignition's own extension may run after this one.
  let helper: Helper | undefined;
  const set = (next: Helper | undefined): void => void (helper = next && withChecks(next, () => hostOf(hre)));
  const earlier: unknown = Reflect.get(hre, "ignition");
  set(earlier as Helper | undefined);
  Object.defineProperty(hre, "ignition", { get: () => helper, set, enumerable: true, configurable: true });
});
