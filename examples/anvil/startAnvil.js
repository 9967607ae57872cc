import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** Starts Anvil on a free port for the length of one test, and gives its URL. */
export function startAnvil(test, flags = []) {
  const anvil = spawn("anvil", ["--port", "0", ...flags], { stdio: ["ignore", "pipe", "inherit"] });
  test.after(() => anvil.kill());
  return new Promise((resolve, reject) => {
    anvil.on("error", reject).on("exit", reject);
    createInterface(anvil.stdout).on("line", (line) => {
      if (line.startsWith("Listening on ")) resolve(line.replace("Listening on ", "http://"));
    });
  });
}
