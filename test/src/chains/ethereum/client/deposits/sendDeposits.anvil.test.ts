import { expect } from "chai";
import { DEPOSIT_CONTRACT_ADDRESS, sendDeposits } from "../../../../../../src/chains/ethereum";
import { addressAt, collect, viemClients } from "../../../../../helpers/chain";
import { make } from "../../../../../helpers/depositFiles";
import { depositsOnAnvil } from "../../../../../helpers/depositsOnAnvil";

describe("Sending deposits on Anvil @process", () => {
  const state = depositsOnAnvil();
  const { depositDirectly, deposited } = state;
  let batch, deposits, provider, signer;
  before(() => ({ batch, deposits, provider, signer } = state));

  it("tries again after a stranger's deposit, and stops after a thief's", async () => {
    const sendAround = (intruder) => {
      const request = async ({ method, params = [] }) => {
        if (method === "eth_sendTransaction") await depositDirectly(intruder.splice(0));
        return provider.send(method, params);
      };
      const { wallet } = viemClients({ request }, signer.address);
      return (list) =>
        collect(
          sendDeposits(wallet, {
            deposits: list,
            forkVersion: "0x10000910",
            depositContract: DEPOSIT_CONTRACT_ADDRESS,
            batchDeposit: batch,
            prior: [],
            fromBlock: 0n,
          }),
        );
    };
    expect(await sendAround(make({ startIndex: 9 }))(deposits.slice(0, 2))).to.have.length(1);
    await expect(
      sendAround(make({ startIndex: 3, withdrawalAddress: addressAt(666) }))(deposits.slice(2)),
    ).to.be.rejectedWith("already belongs to the credentials");
    expect(await deposited()).to.have.length(4);
  });
});
