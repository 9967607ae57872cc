import { writeFileSync } from "node:fs";
import { formatDeposits, generateDeposits } from "stakesim/ethereum";
import { english, generateMnemonic } from "viem/accounts";

const deposits = generateDeposits({
  mnemonic: generateMnemonic(english), // It is not kept, so nobody can ever run these validators.
  count: 2,
  withdrawalAddress: process.env.ACCOUNT,
  network: "hoodi",
});
writeFileSync("deposit_data.json", formatDeposits(deposits));
