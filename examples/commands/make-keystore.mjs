import { createCipheriv, createHash, pbkdf2Sync, randomBytes, randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

// Writes the first validator of validator.json as an EIP-2335 keystore, with a random password.
const [{ pubkey, secretKey }] = JSON.parse(readFileSync("validator.json", "utf8")).result;
const [password, salt, iv] = [randomUUID(), randomBytes(32), randomBytes(16)];
const key = pbkdf2Sync(password, salt, 262144, 32, "sha256");
const sealed = createCipheriv("aes-128-ctr", key.subarray(0, 16), iv).update(secretKey.slice(2), "hex");
const checksum = createHash("sha256").update(key.subarray(16)).update(sealed).digest("hex");
const params = { dklen: 32, c: 262144, prf: "hmac-sha256", salt: salt.toString("hex") };
const crypto = {
  kdf: { function: "pbkdf2", params, message: "" },
  checksum: { function: "sha256", params: {}, message: checksum },
  cipher: { function: "aes-128-ctr", params: { iv: iv.toString("hex") }, message: sealed.toString("hex") },
};
const keystore = { version: 4, uuid: randomUUID(), path: "", pubkey: pubkey.slice(2), crypto };
writeFileSync("keystore.json", JSON.stringify(keystore));
writeFileSync("keystore-password.txt", password);
