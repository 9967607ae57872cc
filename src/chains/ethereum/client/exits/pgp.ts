import * as openpgp from "openpgp";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import { decodeText } from "../../../../common/readText";

const MAX_PLAINTEXT_BYTES = 50e6;

export async function readPgpPublicKey(file: Uint8Array): Promise<openpgp.PublicKey> {
  try {
    const key = await (isBinary(file)
      ? openpgp.readKey({ binaryKey: file })
      : openpgp.readKey({ armoredKey: decodeText(file) }));
    await key.getEncryptionKey();
    return key.toPublic();
  } catch (error) {
    throw new StakesimError(`The OpenPGP public key cannot be used: ${messageOf(error)}`);
  }
}

/** Gives armoured text. */
export async function encryptPgp(text: string, key: openpgp.PublicKey): Promise<string> {
  const message = await openpgp.createMessage({ binary: new TextEncoder().encode(text) });
  return (await openpgp.encrypt({ message, encryptionKeys: key })) as string;
}

export async function readPgpPrivateKey(file: Uint8Array, passphrase = ""): Promise<openpgp.PrivateKey> {
  const reading = isBinary(file)
    ? openpgp.readPrivateKey({ binaryKey: file })
    : openpgp.readPrivateKey({ armoredKey: decodeText(file) });
  const privateKey = await reading.catch(() => {
    throw new StakesimError(
      "it is encrypted with OpenPGP, and the private key is not one from `gpg --export-secret-keys`",
    );
  });
  if (privateKey.isDecrypted()) return privateKey;
  return openpgp.decryptKey({ privateKey, passphrase }).catch(() => {
    throw new StakesimError("the private key needs its own password");
  });
}

export async function decryptPgp(file: Uint8Array, key: openpgp.PrivateKey): Promise<Uint8Array> {
  const config = { maxDecompressedMessageSize: MAX_PLAINTEXT_BYTES };
  try {
    const message = isBinary(file)
      ? await openpgp.readMessage({ binaryMessage: file, config })
      : await openpgp.readMessage({ armoredMessage: decodeText(file), config });
    return (await openpgp.decrypt({ message, decryptionKeys: key, format: "binary", config })).data as Uint8Array;
  } catch (error) {
    throw new StakesimError(`it was not encrypted to this key, or it is damaged (${messageOf(error)})`);
  }
}

function isBinary(file: Uint8Array): boolean {
  return !decodeText(file).includes("-----BEGIN PGP");
}
