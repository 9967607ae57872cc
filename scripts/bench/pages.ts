import type { Credentials } from "../../src";
import { createGalaxyToken } from "../../src/services/providers/galaxy/token";

// Asks for page after page, and prints how long each took. A process of its own, so that the pauses of a large
// client's garbage collector are not counted as the server's.

interface Load {
  apiUrl: string;
  credentials: Credentials;
  ms: number;
}

async function main(): Promise<void> {
  const { apiUrl, credentials, ms } = JSON.parse(process.env.LOAD ?? "") as Load;
  const times: number[] = [];
  for (const end = performance.now() + ms; performance.now() < end;) {
    const uri = `/v1/ethereum/hoodi/validators?page=${1 + (times.length % 40)}`;
    const authorization = `Bearer ${await createGalaxyToken({ ...credentials, uri })}`;
    const start = performance.now();
    const { data } = (await (await fetch(apiUrl + uri, { headers: { authorization } })).json()) as { data: unknown[] };
    times.push(performance.now() - start);
    if (data.length !== 250) throw new Error("The page is not full");
  }
  console.log(JSON.stringify(times));
}

void main();
