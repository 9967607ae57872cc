import { expect } from "chai";
import { privateKeyToAccount } from "viem/accounts";
import { delegate, undelegate } from "../../../../../src/chains/sei";
import { ether, viemClients } from "../../../../helpers/chain";
import { onHost } from "../../../../helpers/hosts";

const FIRST_KEY = "0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80";

for (const host of ["Hardhat", "Anvil"] as const) {
  describe(`Sei's estimates, on ${host} @process`, () => {
    const kit = onHost(host, { monad: true, sei: true });
    let from, validator;

    before(async () => {
      from = kit.signers[0].address;
      [{ operatorAddress: validator }] = await kit.sim.sei.validators();
    });

    it("does not come of the node's own estimate, through our client", async () => {
      const { client, wallet } = viemClients(kit.sim.provider, from);
      const { wallet: signing } = viemClients(kit.sim.provider, privateKeyToAccount(FIRST_KEY));
      for (const sender of [wallet, signing]) {
        for (let round = 0; round < 2; round++) {
          for (const hash of [
            await delegate(sender, { validator, amount: ether(2) }),
            await undelegate(sender, { validator, amountUsei: 1_000_000n }),
          ])
            expect((await client.getTransactionReceipt({ hash })).status).to.equal("success");
        }
      }
    });
  });
}
