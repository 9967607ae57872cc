import { mapConcurrently } from "../../common/mapConcurrently";
import { readSecret } from "../../common/readText";
import { StakesimError } from "../../common/StakesimError";
import { DECRYPTIONS_AT_ONCE, readExitFiles } from "../../ethereum/exits/checkExitFiles";
import { createEncryptor } from "../../ethereum/exits/createEncryptor";
import type { Secrets } from "../../ethereum/exits/ExitOpener";
import type { SignedExit } from "../../ethereum/exits/messages";
import type { ExitFlags } from ".";
import { describe } from "./check";
import { inputsOf, printOrSave, save, secretsOf } from "./files";

export async function encrypt(paths: string[], flags: ExitFlags): Promise<void> {
  const { password } = secretsOf(flags);
  const recipient =
    password === undefined ? { publicKey: readSecret(flags.publicKey ?? "", "--public-key") } : { password };
  const exits = await readAll(inputsOf(paths, flags), {});
  const texts = await mapConcurrently(exits, DECRYPTIONS_AT_ONCE, await createEncryptor(recipient));
  save(exits, texts, password === undefined ? "enc" : "json", flags);
  if (password !== undefined && /\p{Cc}/u.test(password))
    console.error(
      "The password file's line ending is left out, as EIP-2335 says. Lido's own ejector needs a copy without it.",
    );
}

export async function decrypt(paths: string[], flags: ExitFlags): Promise<void> {
  printOrSave(await readAll(inputsOf(paths, flags), secretsOf(flags)), flags);
}

async function readAll(paths: string[], secrets: Secrets): Promise<SignedExit[]> {
  const read = await readExitFiles(paths, secrets);
  const problems = read.flatMap((entry) => ("exit" in entry ? [] : describe(entry)));
  if (problems.length > 0) throw new StakesimError([...problems, "Nothing was written"].join("\n"));
  return read.flatMap((entry) => ("exit" in entry ? entry.exit : []));
}
