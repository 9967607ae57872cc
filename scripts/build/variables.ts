import { existsSync } from "node:fs";
import { join } from "node:path";
import { vars } from "hardhat/config";
import { readText } from "../../src/common/readText";

const PREFIX = "HARDHAT_VAR_";
const DOTENV = join(__dirname, "../../.env");

/** A problem is raised only when the variable is needed, so that it cannot stop the tests. */
export interface Variable {
  value?: string;
  problem?: string;
}

/** From the environment, with Hardhat's prefix or without, and otherwise from `hardhat vars`. It never shows a value. */
export function readVariable(name: string): Variable {
  const [plain, prefixed] = [process.env[name]?.trim(), process.env[PREFIX + name]?.trim()];
  const configured = vars.has(name) ? vars.get(name).trim() : undefined;
  if (plain && prefixed && plain !== prefixed)
    return { problem: `${name} and ${PREFIX}${name} differ. Unset one of them.` };
  if (plain || prefixed) return { value: plain || prefixed };
  if (plain === "") return { problem: `${name} is set in the environment, but empty. Give it a value, or unset it.` };
  if (isInDotenv(name))
    return {
      problem: `${name} is in .env, which is not read. Export it, or take it out and run: npx hardhat vars set ${name}`,
    };
  return { value: configured };
}

/** As `readVariable`, for a network's endpoint, where a slip would send a rehearsal to the public one. */
export function readEndpoint(name: string): Variable {
  const variable = readVariable(name);
  const { value, problem } = variable;
  if (problem !== undefined) return variable;
  if (value !== undefined)
    return /^https?:\/\//i.test(value) && URL.canParse(value)
      ? variable
      : { problem: `${name} must be a URL that starts with http:// or https://.` };

  const letters = (text: string): string => text.toUpperCase().replace(/[^A-Z]/g, "");
  const network = new RegExp(`${name.split("_")[0]}(TESTNET)?`);
  const other = Object.keys(process.env).find(
    (key) =>
      network.test(letters(key)) &&
      /^(HARDHAT)?(VARS?)?(ETH|ETHEREUM)?(RPC|URL|URI|ENDPOINT|PROVIDER|NODE|HTTP)+$/.test(
        letters(key).replace(network, ""),
      ),
  );
  return other === undefined
    ? variable
    : { problem: `${other} is set, but the variable that is read is ${name}. Set that one.` };
}

function isInDotenv(name: string): boolean {
  try {
    return (
      existsSync(DOTENV) &&
      new RegExp(`^\\s*(export\\s+)?(${PREFIX})?${name}[ \\t]*=[ \\t]*\\S`, "m").test(readText(DOTENV, 1))
    );
  } catch {
    // Python's virtual environments have this name too.
    return false;
  }
}
