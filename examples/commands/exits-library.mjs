import { readFileSync, writeFileSync } from "node:fs";
import { checkExitFiles, formatExit, openKeystore, signExit } from "stakesim/exits";

const beaconUrl = process.env.BEACON_URL;
const password = readFileSync("keystore-password.txt");
const { secretKey, pubkey } = await openKeystore(readFileSync("keystore.json", "utf8"), password);
const { data } = await (await fetch(`${beaconUrl}/eth/v1/beacon/states/head/validators/${pubkey}`)).json();

const exit = signExit({ secretKey, validatorIndex: BigInt(data.index), network: "hoodi" });
writeFileSync("exit.json", JSON.stringify(formatExit(exit)));

for (const { place, verdict } of await checkExitFiles(["exit.json"], { beaconUrl })) console.log(place, verdict);
