import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { listFiles } from "../../common/listFiles";
import { decodeText, readSecret } from "../../common/readText";
import { StakesimError } from "../../common/StakesimError";
import type { Secrets } from "../../ethereum/exits/ExitOpener";
import { formatExit, type SignedExit } from "../../ethereum/exits/messages";
import { count } from "../print";
import type { ExitFlags } from ".";

export function secretsOf({ passwordFile, privateKey }: ExitFlags): Secrets {
  return {
    password: passwordFile === undefined ? undefined : decodeText(readSecret(passwordFile, "--password-file")),
    privateKey: privateKey === undefined ? undefined : readSecret(privateKey, "--private-key"),
  };
}

/** Without the secrets, which often lie in the same folder. */
export function inputsOf(paths: string[], { passwordFile, privateKey, publicKey }: ExitFlags): string[] {
  const secrets = [passwordFile, privateKey, publicKey].flatMap((path) => (path === undefined ? [] : resolve(path)));
  const files = listFiles(paths).filter((path) => !secrets.includes(resolve(path)));
  if (files.length === 0) throw new StakesimError("There are no files but the password or the key");
  return files;
}

export function printOrSave(exits: readonly SignedExit[], flags: ExitFlags): void {
  const forms = exits.map(formatExit);
  if (flags.out === undefined) console.log(JSON.stringify(forms.length === 1 ? forms[0] : forms, undefined, 2));
  else
    save(
      exits,
      forms.map((form) => JSON.stringify(form)),
      "json",
      flags,
    );
}

/** For the owner alone, and never over a file. */
export function save(
  exits: readonly SignedExit[],
  texts: readonly string[],
  extension: string,
  { out = ".", json }: ExitFlags,
): void {
  const seen = new Map<bigint, number>();
  const files = exits.map(({ validatorIndex }) => {
    const copy = (seen.get(validatorIndex) ?? 0) + 1;
    seen.set(validatorIndex, copy);
    return join(out, `exit-${validatorIndex}${copy > 1 ? `-${copy}` : ""}.${extension}`);
  });
  const taken = files.find((file) => existsSync(file));
  if (taken !== undefined) throw new StakesimError(`${taken} exists already, so nothing was written`);
  mkdirSync(out, { recursive: true, mode: 0o700 });
  files.forEach((file, index) => writeFileSync(file, `${texts[index]?.trimEnd()}\n`, { flag: "wx", mode: 0o600 }));
  console.log(json ? JSON.stringify({ files }, undefined, 2) : `Wrote ${count(files.length, "file")} to ${out}`);
}
