import * as avalanchejs from "@avalabs/avalanchejs";
import { ethers } from "hardhat";
import { startAvalancheApi } from "../../src";
import * as sdk from "../../src/chains/avalanche";
import { AVAX, DAY, onFreshNode } from "./avalanche";

const { addTxSignatures, Context, pvm, utils } = avalanchejs;
const { getBytes } = ethers;

/** The P-Chain of a node of its own. Every transaction is built, signed and sent over HTTP by avalanchejs. */
export function pChain() {
  const kit = onFreshNode({ validators: [40e8, 26e8, 1e8, 33e8].map((weight) => ({ weight })) });
  let server, api, context, payer, nodes;
  before(async () => {
    const provider = { request: ({ method, params }) => kit.send(method, ...params) };
    server = await startAvalancheApi({ avalanche: kit.avalanche, provider } as never);
    [api, context] = [new pvm.PVMApi(server.url), await Context.getContextFromURI(server.url)];
    [payer, nodes] = [utils.bech32ToBytes(kit.info.pChainAddress), await kit.avalanche.validators()];
  });
  after(() => server.close());

  const balanceOf = async (address = kit.info.pChainAddress) =>
    (await api.getBalance({ addresses: [address] })).balance;
  const fromManager = (payload, fields = {}) =>
    kit.message(payload, { sourceChainID: kit.info.blockchainID, sourceAddress: kit.manager.target, ...fields });

  async function build(builder, fields, changes = {}) {
    const { utxos } = await api.getUTXOs({ addresses: [kit.info.pChainAddress] });
    const unsignedTx = pvm[builder](
      { feeState: await api.getFeeState(), fromAddressesBytes: [payer], utxos, ...fields },
      { ...context, ...changes },
    );
    await addTxSignatures({ unsignedTx, privateKeys: [getBytes(kit.info.pChainPrivateKey)] });
    return unsignedTx;
  }
  const issue = async (...args) => api.issueSignedTx((await build(...args)).getSignedTx());
  const setWeight = (signed) => issue("newSetL1ValidatorWeightTx", { message: getBytes(signed) });
  const weigh = async (validationID, nonce, weight, fields = {}, signers = {}) =>
    setWeight(
      await kit.avalanche.forceSign(
        fromManager({ type: "L1ValidatorWeight", validationID, nonce, weight }, fields),
        signers,
      ),
    );

  async function registration(changes = {}) {
    const { nodeId, blsKey, blsProofOfPossession } = await kit.avalanche.createNode();
    const owner = { threshold: 1, addresses: [ethers.hexlify(payer)] };
    const fields = {
      subnetID: kit.info.subnetID,
      nodeID: sdk.parseNodeId(nodeId),
      blsPublicKey: blsKey,
      expiry: BigInt((await kit.now()) + DAY),
      weight: 7n,
    };
    const payload = sdk.packWarpPayload({
      type: "RegisterL1Validator",
      ...fields,
      remainingBalanceOwner: owner,
      disableOwner: owner,
      ...changes,
    });
    const send = async (balance = AVAX, options = {}) => {
      const message = getBytes(await kit.avalanche.forceSign(fromManager(payload), options));
      return issue("newRegisterL1ValidatorTx", { message, balance, blsSignature: getBytes(blsProofOfPossession) });
    };
    return { id: ethers.sha256(payload), nodeId, blsKey, payload, send };
  }

  const state = { balanceOf, build, fromManager, issue, kit, registration, setWeight, weigh };
  before(() => Object.assign(state, { api, context, nodes, payer }));
  return state as typeof state & { api; context; nodes; payer };
}
