import { expect } from "chai";
import { errorOf, ether, isolate } from "../../helpers/chain";
import { seiPrecompiles } from "../../helpers/precompiles";

describe("Sei's hint about units", () => {
  isolate();

  it("is given only for an amount that looks like wei", async () => {
    const { staking, validators } = await seiPrecompiles();
    await staking.delegate(validators[0], { value: ether(10) });
    const hasHint = async (amount) =>
      (await errorOf(staking.undelegate(validators[0], amount))).message.includes("usei, not wei");
    for (const amount of [ether(10), ether("0.5"), ether(11)])
      expect(await hasHint(amount), String(amount)).to.equal(true);
    for (const amount of [10_000_001n, 10n ** 9n, 10n ** 30n])
      expect(await hasHint(amount), String(amount)).to.equal(false);
  });
});
