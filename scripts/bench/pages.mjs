import { createGalaxyToken } from "../../dist/esm/src/services/providers/galaxy/token.js";

// Asks for page after page, and prints how long each took. A process of its own, so that the pauses of a large
// client's garbage collector are not counted as the server's.

const { apiUrl, credentials, ms } = JSON.parse(process.env.LOAD);
const times = [];
for (const end = performance.now() + ms; performance.now() < end;) {
  const uri = `/v1/ethereum/hoodi/validators?page=${1 + (times.length % 40)}`;
  const authorization = `Bearer ${await createGalaxyToken({ ...credentials, uri })}`;
  const start = performance.now();
  const { data } = await (await fetch(apiUrl + uri, { headers: { authorization } })).json();
  times.push(performance.now() - start);
  if (data.length !== 250) throw new Error("The page is not full");
}
console.log(JSON.stringify(times));
