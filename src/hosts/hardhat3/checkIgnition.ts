import { pathToFileURL } from "node:url";
import { HardhatPluginError } from "hardhat/plugins";
import { type Helper, loadIfOurs, withChecks } from "../ignition/checks/intercept";
import { rehearsing } from "../ignition/checks/rehearsal";
import type { Command, Host, Project } from "../ignition/checks/types";
import { markPlugin } from "../ignition/marks";
import type { Eip1193Provider } from "../../devnet/types";

// Hardhat 3's types, as far as they are used.

interface Connection {
  networkConfig: { type: string; url?: { getUrl(): Promise<string> } };
  provider: Eip1193Provider;
  ignition?: Helper;
  close(): Promise<void>;
}

interface Task<Arguments> {
  run(args: Arguments): Promise<unknown>;
}

export interface Environment {
  config: Project;
  tasks: { rootTasks: Map<string, Task<object> & { subtasks: Map<string, Task<Command>> }> };
  hooks: { registerHandlers(category: "network", handlers: object): void };
  /** Early versions have only `connect`. */
  network: { create?(): Promise<Connection>; connect(): Promise<Connection> };
}

function hostOf({ config }: Environment, { networkConfig, provider }: Connection): Host {
  return {
    project: config,
    provider,
    isInProcess: networkConfig.type === "edr-simulated",
    url: async () => networkConfig.url?.getUrl(),
    toError: (message) => new HardhatPluginError("stakesim", message),
    refusesHardhat2Artifacts: true,
  };
}

/** The plugin's `hre` hooks. A task override would fail in a project without Ignition, or with it listed later. */
export const checkIgnition = {
  async created(_: unknown, hre: Environment): Promise<void> {
    const task = hre.tasks.rootTasks.get("ignition")?.subtasks.get("deploy");
    if (task === undefined) return;
    markPlugin();

    const deploy = task.run.bind(task);
    const compile = async (): Promise<unknown> =>
      hre.tasks.rootTasks.get("build")?.run({ quiet: true, noTests: true, defaultBuildProfile: "production" });
    task.run = async (command) => {
      const module = await loadIfOurs(command.modulePath, compile, (file) => import(pathToFileURL(file).href));
      const connection = await (hre.network.create?.() ?? hre.network.connect());
      const host = hostOf(hre, connection);
      return rehearsing(host, command, async (given) =>
        module
          ? (await import("../ignition/checks/runChecked")).runCommand(host, module, given, deploy)
          : deploy(given),
      ).finally(() => connection.close());
    };

    // Handlers that are registered here run around those of every plugin.
    hre.hooks.registerHandlers("network", {
      async newConnection(context: unknown, next: (context: unknown) => Promise<Connection>): Promise<Connection> {
        const connection = await next(context);
        connection.ignition &&= withChecks(connection.ignition, () => hostOf(hre, connection));
        return connection;
      },
    });
  },
};
