import { resolve } from "node:path";

/** npm runs scripts from the project's root, but a user's path starts where they typed it. */
export function userPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? ".", path);
}
