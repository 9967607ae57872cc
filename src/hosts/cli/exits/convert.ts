import { mapConcurrently } from "../../../common/mapConcurrently";
import { readSecret } from "../../../common/readText";
import { StakesimError } from "../../../common/StakesimError";
import { createEncryptor } from "../../../chains/ethereum/client/exits/createEncryptor";
import { ExitOpener, type Secrets } from "../../../chains/ethereum/client/exits/ExitOpener";
import type { SignedExit } from "../../../chains/ethereum/client/exits/messages";
import { passwordText, surpriseIn } from "../../../chains/ethereum/client/exits/passwords";
import { DECRYPTIONS_AT_ONCE, readExitFiles } from "../../../chains/ethereum/client/exits/readMessageFiles";
import type { ExitFlags } from "./flags";
import { describe } from "./check";
import { inFolders, printOrSave, save, secretsOf } from "./files";

export async function encrypt(paths: string[], flags: ExitFlags): Promise<void> {
  const { password } = secretsOf(flags);
  const recipient =
    password === undefined ? { publicKey: readSecret(flags.publicKey ?? "", "--public-key") } : { password };
  const exits = await readAll(paths, {}, flags);
  const texts = await mapConcurrently(exits, DECRYPTIONS_AT_ONCE, await createEncryptor(recipient));
  if (password === undefined) return save({ exits, texts, extension: "enc" }, flags);

  const typed = passwordText(password).replace(/[\r\n]+$/, "");
  const opener = new ExitOpener({ password: typed });
  await save({ exits, texts, extension: "json", open: (file) => opener.open(file) }, flags);
  const surprise = surpriseIn(password);
  if (surprise) console.error(`Warning: ${surprise}. Keep the password's file as it is.`);
  // Lido's ejector takes the file's bytes as they are.
  if (/\p{Cc}/u.test(passwordText(password)))
    console.error(
      "The password file's line ending is left out, as EIP-2335 says. Lido's own ejector needs a copy without it.",
    );
  if (password.toString() !== passwordText(password))
    console.error("Lido's own ejector needs a copy of the password file in UTF-8, without a byte order mark.");
}

export async function decrypt(paths: string[], flags: ExitFlags): Promise<void> {
  await printOrSave(await readAll(paths, secretsOf(flags), flags), flags);
}

async function readAll(paths: string[], secrets: Secrets, flags: ExitFlags): Promise<SignedExit[]> {
  const read = await inFolders(flags, (options) => readExitFiles(paths, { ...secrets, ...options }));
  const problems = read.flatMap((entry) => ("exit" in entry ? [] : describe(entry)));
  if (problems.length > 0) throw new StakesimError([...problems, "Nothing was written"].join("\n"));
  return read.flatMap((entry) => ("exit" in entry ? entry.exit : []));
}
