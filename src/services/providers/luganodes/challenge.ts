import type { Address, Hex } from "viem";
import { hexToString, keccak256, recoverMessageAddress } from "viem/utils";
import { z } from "zod";
import { HttpError } from "../../../common/http/HttpError";
import { parseJson } from "../../../common/parseJson";
import { anyCaseAddress, distinct } from "../core/schemas";
import { attempt } from "../core/transactions";

const PREFIX = "\x19Ethereum Signed Message:\n";

// The sentence is not matched: the vendor's own example names another provider.
const content = z.object({
  intentToExit: z.string().min(1),
  validatorIndexes: distinct(z.int().min(0), 1000),
  address: anyCaseAddress,
});

/** What is signed is the challenge's hash as text, and not the challenge. Any other reading recovers a stranger. */
export async function readChallenge(
  challenge: Hex,
  signature: Hex,
): Promise<{ signer: Address; validatorIndexes: number[] }> {
  const { address, validatorIndexes } = await attempt(
    "challenge must be the packed text: the prefix, the length, and JSON with intentToExit, validatorIndexes and address",
    async () => {
      const packed = hexToString(challenge);
      const json = packed.slice(packed.indexOf("{"));
      // The vendor's script counts UTF-16 units, and EIP-191 counts bytes.
      if (![json.length, Buffer.byteLength(json)].some((length) => packed === `${PREFIX}${length}${json}`))
        throw new TypeError();
      return content.parse(parseJson(json));
    },
  );
  const signer = await attempt("signature is not a signature", () =>
    recoverMessageAddress({ message: keccak256(challenge), signature }),
  );
  if (signer.toLowerCase() !== address)
    throw new HttpError(400, `the signature is by ${signer}, not by the address in the challenge`);
  return { signer: address, validatorIndexes };
}
