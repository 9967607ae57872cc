import * as avalanchejs from "@avalabs/avalanchejs";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as sdk from "../../../../../../src/chains/avalanche";
import { fails, onFreshNode } from "../../../../../helpers/avalanche";

describe("The Core wallet's signer @heavy", () => {
  const kit = onFreshNode();
  const onPChain = async (nodeId) =>
    (await kit.avalanche.validators()).find((validator) => validator.nodeId === nodeId);

  const { Credential, Signature, avaxSerial, secp256k1, utils } = avalanchejs;
  const EVM = ethers.getAddress(`0x${"ab".repeat(20)}`);

  /** Signs with avalanchejs, and only while it is on Fuji's C-Chain. */
  function wallet(interfere = (): unknown => undefined) {
    const key = ethers.getBytes(kit.info.pChainPrivateKey);
    const addressPVM = utils.format("P", "avax", secp256k1.publicKeyBytesToAddress(secp256k1.getPublicKey(key)));
    const state = { chainId: "0x940", calls: [], asked: undefined };
    const methods = {
      avalanche_getAccounts: () => [{ addressC: ethers.ZeroAddress }, { addressC: EVM, addressPVM, active: true }],
      eth_chainId: () => state.chainId,
      wallet_switchEthereumChain: ([{ chainId }]) => void (state.chainId = chainId),
      async avalanche_signTransaction(params) {
        state.asked = { ...params, chainId: state.chainId };
        await interfere();
        const bytes = utils.hexToBuffer(params.transactionHex);
        const credential = new Credential([new Signature(await secp256k1.sign(bytes, key))]);
        const signed = new avaxSerial.SignedTx(utils.unpackWithManager("PVM", bytes), [credential]);
        return { signedTransactionHex: utils.bufferToHex(utils.addChecksum(signed.toBytes())), signatures: [] };
      },
    };
    return { state, request: async ({ method, params }) => (state.calls.push(method), methods[method](params)) };
  }

  it("switches to the C-Chain to sign, and back", async () => {
    const provider = wallet();
    const pChainSigner = await sdk.createCoreWalletPChainSigner({
      provider,
      network: "fuji",
      evmAddress: EVM.toLowerCase(),
    });
    expect(pChainSigner.pChainAddress).to.equal(kit.info.pChainAddress);
    const { endIndex } = await kit.platform("getUTXOs", { addresses: [pChainSigner.pChainAddress] });
    const { nodeId } = await kit.register({ pChainSigner });
    expect(await onPChain(nodeId)).to.include({ weight: 100_000_000n });
    const { asked, calls, chainId } = provider.state;
    expect(asked).to.deep.include({ chainAlias: "P", chainId: "0xa869", utxos: [endIndex.utxo] });
    expect(asked.transactionHex).to.match(/^000000000024/);
    expect([chainId, ...calls]).to.deep.equal([
      "0x940",
      "avalanche_getAccounts",
      "eth_chainId",
      "wallet_switchEthereumChain",
      "avalanche_signTransaction",
      "wallet_switchEthereumChain",
    ]);
  });

  it("switches back after a rejection or a silence, and needs the account", async () => {
    const cases = [
      [
        () => Promise.reject({ code: 4001, message: "User rejected the request." }),
        "refused avalanche_signTransaction: User rejected",
      ],
      [() => new Promise(() => undefined), "did not sign within 0.05 s"],
    ];
    for (const [interfere, message] of cases) {
      const provider = wallet(interfere);
      const signer = await sdk.createCoreWalletPChainSigner({ provider, network: "fuji", timeoutMs: 50 });
      await fails(signer.signTransaction("00", []), message);
      expect(provider.state.chainId).to.equal("0x940");
    }
    await fails(
      sdk.createCoreWalletPChainSigner({ provider: wallet(), network: "fuji", evmAddress: ethers.ZeroAddress }),
      "no P-Chain address for",
    );
    await fails(
      sdk.createCoreWalletPChainSigner({ provider: undefined, network: "fuji" }),
      "Is the Core wallet installed?",
    );
  });
});
