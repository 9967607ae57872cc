import { PublicKey, Signature, verify } from "@chainsafe/blst";
import { checkDeposits, formatDeposits, generateDeposits, readDeposits } from "../../src/chains/ethereum";
import { toSigned } from "../../src/chains/ethereum/client/deposits/checkSignatures";
import { medianOf, milliseconds, ms, type Row } from "./report";

export async function* depositRows(): AsyncGenerator<Row> {
  const deposits = generateDeposits({
    mnemonic: `${"test ".repeat(11)}waste`,
    count: 10_000,
    withdrawalAddress: "11".repeat(20),
  });
  const timeToCheck = (count: number): Promise<number> => {
    const text = formatDeposits(deposits.slice(0, count));
    return medianOf(3, () =>
      milliseconds(() => {
        if (!checkDeposits(readDeposits(text)).ok) throw new Error("Good deposits were refused");
      }),
    );
  };

  const signed = deposits.slice(0, 1000).map((deposit) => toSigned(deposit, "0x10000910"));
  const loop = await medianOf(3, () =>
    milliseconds(() => {
      const valid = signed.every(({ pubkey, message, signature }) =>
        verify(message, PublicKey.fromBytes(pubkey, true), Signature.fromBytes(signature, true)),
      );
      if (!valid) throw new Error("Good signatures were refused");
    }),
  );
  const [thousand, tenThousand] = [await timeToCheck(1000), await timeToCheck(10_000)];

  yield {
    name: "1,000 deposits read and checked",
    measured: ms(thousand),
    baseline: `${ms(loop)} for blst one by one`,
    target: "1 s",
    met: thousand <= 1000,
  };
  yield {
    name: "Speed against that loop",
    measured: `${(loop / thousand).toFixed(2)} times`,
    baseline: "1",
    target: "2 times",
    met: loop >= 2 * thousand,
  };
  yield {
    name: "10,000 deposits",
    measured: ms(tenThousand),
    baseline: `${ms(thousand)} for 1,000`,
    target: "11 times that",
    met: tenThousand <= 11 * thousand,
  };
}
