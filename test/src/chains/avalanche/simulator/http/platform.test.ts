import * as avalanchejs from "@avalabs/avalanchejs";
import { expect } from "chai";
import * as sdk from "../../../../../../src/chains/avalanche";
import { fails } from "../../../../../helpers/avalanche";
import { addressAt } from "../../../../../helpers/chain";
import { pChain } from "../../../../../helpers/pChain";

const { Context } = avalanchejs;

describe("The P-Chain's API @heavy", () => {
  const state = pChain();
  const { balanceOf, kit, registration } = state;
  let api, context;
  before(() => ({ api, context } = state));

  it("answers a library with a fixed host, as the global fetch", async () => {
    const original = globalThis.fetch;
    globalThis.fetch = kit.avalanche.fetch;
    const found = await Context.getContextFromURI("http://fixed.test").finally(() => (globalThis.fetch = original));
    expect(found).to.deep.equal(context).and.to.include({ networkID: 5, hrp: "fuji" });
  });

  it("follows snapshots, and pages UTXOs", async () => {
    const address = sdk.formatPChainAddress(addressAt(5), "fuji");
    const snapshot = await kit.send("evm_snapshot");
    await Promise.all([1n, 2n, 4n].map((amount) => kit.avalanche.fund(address, amount)));
    const { txID } = await (await registration()).send();
    const first = await api.getUTXOs({ addresses: [address], limit: 2 });
    const rest = await api.getUTXOs({ addresses: [address], startIndex: first.endIndex });
    expect([...first.utxos, ...rest.utxos].map(({ output }) => output.amount()).sort()).to.deep.equal([1n, 2n, 4n]);
    expect(first.endIndex.utxo).to.equal(first.utxos[1].ID());
    await kit.send("evm_revert", snapshot);
    expect([await balanceOf(address), (await api.getTxStatus({ txID })).status]).to.deep.equal([0n, "Unknown"]);
    expect(await kit.avalanche.validators()).to.have.length(4);
    await fails(balanceOf(sdk.formatPChainAddress(addressAt(5), "mainnet")), `here it is ${address}`);
    await fails(api.getCurrentSupply(), "is not simulated");
  });
});
