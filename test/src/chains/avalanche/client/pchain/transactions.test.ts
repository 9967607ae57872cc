import * as avalanchejs from "@avalabs/avalanchejs";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as sdk from "../../../../../../src/chains/avalanche";
import { AVAX, fails } from "../../../../../helpers/avalanche";
import { pChain } from "../../../../../helpers/pChain";

const { pvm, utils } = avalanchejs;
const { getBytes } = ethers;

describe("The client's P-Chain transactions @heavy", () => {
  const state = pChain();
  const { kit } = state;
  let api, context;
  before(() => ({ api, context } = state));

  it("gets from our client the bytes that avalanchejs builds, with one input and with two", async () => {
    const signer = sdk.createLocalPChainSigner({ privateKey: ethers.id("payer"), network: "fuji" });
    for (const amount of [3n, 4n]) await kit.avalanche.fund(signer.pChainAddress, amount * AVAX);
    const { utxos } = await api.getUTXOs({ addresses: [signer.pChainAddress] });
    const common = {
      feeState: await api.getFeeState(),
      fromAddressesBytes: [utils.bech32ToBytes(signer.pChainAddress)],
      utxos: utxos.sort((a, b) => Number(b.output.amount() - a.output.amount())),
    };
    let ours;
    const pChainSigner = {
      ...signer,
      signTransaction: (hex) => ((ours = `0x${hex}`), Promise.reject(new Error("seen"))),
    };

    const pending = await kit.initiate({ pChainSigner, initialBalance: 5n * AVAX });
    await fails(sdk.registerOnPChain(pending), "seen");
    const fields = {
      balance: 5n * AVAX,
      blsSignature: getBytes(pending.blsProofOfPossession),
      message: getBytes(await sdk.aggregateSignatures({ ...pending, ...pending.l1 })),
    };
    expect(ours).to.equal(ethers.hexlify(pvm.newRegisterL1ValidatorTx({ ...common, ...fields }, context).toBytes()));

    const validator = await kit.register();
    const update = await sdk.parseDelegatorReceipt({
      ...validator,
      initiateTxHash: await sdk.initiateDelegatorRegistration({ ...validator, stakeAmount: 10n ** 18n }),
    });
    await fails(sdk.setWeightOnPChain({ ...validator, ...update, pChainSigner }), "seen");
    const message = getBytes(await sdk.aggregateSignatures({ ...validator, ...update, ...update.l1 }));
    expect(ours).to.equal(ethers.hexlify(pvm.newSetL1ValidatorWeightTx({ ...common, message }, context).toBytes()));
  });
});
