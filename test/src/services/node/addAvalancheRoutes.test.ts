import { expect } from "chai";
import { createPublicClient, createWalletClient, http } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import * as sdk from "../../../../src/chains/avalanche";
import { AVAX, DAY, fails } from "../../../helpers/avalanche";
import { ether } from "../../../helpers/chain";
import { startStakesimNode } from "../../../helpers/node";
import { postJson, startAnvil } from "../../../helpers/processes";

const FIRST_KEY = "0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80";

describe("stakesim node --chains avalanche @process", () => {
  let anvil, node;
  before(async () => {
    anvil = await startAnvil();
    node = await startStakesimNode("--chains", "avalanche", "--rpc", anvil.url);
  });
  after(async () => (await node?.stop(), anvil.stop()));

  it("serves a validator's and a delegation's life over HTTP, on Anvil", async () => {
    const control = (name, ...params) => node.send(`stakesim_avalanche_${name}`, ...params);
    const transport = http(node.rpcUrl);
    const pChainSigner = sdk.createLocalPChainSigner({ privateKey: FIRST_KEY, network: "fuji" });
    await control("fund", pChainSigner.pChainAddress, String(5n * AVAX));
    const owner = { threshold: 1, addresses: [pChainSigner.pChainAddress] };
    const all = {
      publicClient: createPublicClient({ transport, pollingInterval: 10 }),
      walletClient: createWalletClient({ transport, account: privateKeyToAccount(FIRST_KEY) }),
      stakingVaultAddress: node.contracts.stakingVault,
      network: node.avalanche.network,
      pChainUrl: node.rpcUrl,
      glacierUrl: `${node.rpcUrl}/v1/signatureAggregator/fuji/aggregateSignatures`,
      ...{
        pChainSigner,
        remainingBalanceOwner: owner,
        disableOwner: owner,
        stakeAmount: ether(25),
        initialBalance: AVAX,
      },
      ...(await control("createNode")),
    };
    await sdk.completeValidatorRegistration({ ...all, initiateTxHash: await sdk.initiateValidatorRegistration(all) });
    const delegation = { ...all, initiateTxHash: await sdk.initiateDelegatorRegistration(all) };
    await sdk.completeDelegatorRegistration(delegation);
    await fails(
      sdk.initiateValidatorRemoval(all),
      /reverted: MinStakeDurationNotPassed \(\d+\)\. stakesim: .* seconds are left/,
    );
    await node.send("evm_increaseTime", DAY);
    await node.send("evm_mine");
    await sdk.submitUptimeProof(all);
    const { delegationID } = await sdk.parseDelegatorReceipt(delegation);
    await sdk.completeDelegatorRemoval({
      ...all,
      initiateRemovalTxHash: await sdk.initiateDelegatorRemoval({ ...all, delegationID }),
    });
    await sdk.completeValidatorRemoval({ ...all, initiateRemovalTxHash: await sdk.initiateValidatorRemoval(all) });
    // 50 × 5% for a day.
    expect(
      Number((await all.publicClient.getBalance({ address: all.stakingVaultAddress })) - ether(10_000)),
    ).to.be.closeTo(2.5e18 / 365, 1e13);
    expect((await control("validators")).map(({ nodeId }) => nodeId)).to.deep.equal(node.validators.avalanche);
  });

  it("leaves no message behind when Anvil rolls back the transaction that brought it", async () => {
    const message = sdk.packWarpMessage({
      networkID: 5,
      sourceChainID: sdk.P_CHAIN_ID,
      sourceAddress: "0x",
      payload: "0x01",
    });
    const accessList = sdk.warpAccessList([await node.send("stakesim_avalanche_forceSign", message)]);
    const [from] = node.accounts;
    const read = {
      address: sdk.WARP_MESSENGER_ADDRESS,
      abi: sdk.IWarpMessengerABI,
      functionName: "getVerifiedWarpMessage",
      args: [0],
    };
    const client = createPublicClient({ transport: http(node.rpcUrl) });
    expect((await client.simulateContract({ ...read, accessList })).result[1]).to.equal(true);
    await node.send("eth_sendTransaction", { from, to: from, accessList });
    await node.send("anvil_rollback", 1);
    await node.send("evm_mine");
    expect((await client.readContract(read))[1]).to.equal(false);
  });

  it("says what it serves, for a path that it does not", async () => {
    expect((await postJson(`${node.rpcUrl}/ext/bc/Q`, {})).message).to.contain("The simulator has /ext/bc/P");
  });
});
