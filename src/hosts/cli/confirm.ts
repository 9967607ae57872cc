import { createInterface } from "node:readline";

export async function confirm(warning: string): Promise<boolean> {
  process.stderr.write(`${warning} Type yes to send: `);
  const lines = createInterface({ input: process.stdin });
  const answer = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return answer.done !== true && answer.value.trim().toLowerCase() === "yes";
}
