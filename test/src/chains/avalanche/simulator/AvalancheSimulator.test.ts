import { expect } from "chai";
import { simulate } from "../../../../../src";
import * as sdk from "../../../../../src/chains/avalanche";
import { avalancheKit, fails, NO_OWNER } from "../../../../helpers/avalanche";
import { freshNode } from "../../../../helpers/chain";

describe("The Avalanche simulator @heavy", () => {
  it("starts as mainnet without a block or a nonce, lets the admin remove an initial validator, and starts again after a reset", async () => {
    const sim = await simulate(await freshNode(), {
      avalanche: { network: "mainnet", validators: [{}, {}, { weight: 9n }] },
    });
    const kit = await avalancheKit(sim);
    expect([
      await kit.send("eth_blockNumber"),
      await kit.signers[0].getNonce(),
      kit.info.pChainAddress.slice(0, 7),
    ]).to.deep.equal(["0x0", 0, "P-avax1"]);
    const { validationID } = (await kit.avalanche.validators())[2];
    await expect(
      kit.staking.connect(kit.signers[1]).initiateValidatorRemoval(validationID, false, 0),
    ).to.be.refusedWith("UnauthorizedOwner");
    const { logs } = await (await kit.staking.initiateValidatorRemoval(validationID, false, 0)).wait();
    const known = { ...kit.clients, validationID, message: kit.warp.interface.parseLog(logs[0]).args.message };
    await sdk.setWeightOnPChain(known);
    await kit.staking.completeValidatorRemoval(0, {
      accessList: sdk.warpAccessList([await sdk.collectRemovalWarpSignatures(known)]),
    });
    expect([
      (await kit.manager.getValidator(validationID)).status,
      (await kit.avalanche.validators()).length,
    ]).to.deep.equal([4n, 2]);
    await kit.send("hardhat_reset");
    expect([
      (await kit.manager.getValidator(validationID)).status,
      (await kit.avalanche.validators()).length,
    ]).to.deep.equal([2n, 3]);
    await kit.register({ remainingBalanceOwner: NO_OWNER });
  });

  it("gathers no more signatures than it is asked for, which a stricter L1 refuses", async () => {
    const kit = await avalancheKit(
      await simulate(await freshNode(), { avalanche: { validators: 4, quorumPercentage: 80 } }),
    );
    const registration = await kit.initiate();
    await fails(
      sdk.completeValidatorRegistration(registration),
      /Step 5 failed.*InvalidWarpMessage.*the quorum is 80%/,
    );
    await sdk.completeValidatorRegistration({ ...registration, quorumPercentage: 80 });
    expect((await kit.manager.getValidator(registration.validationID)).status).to.equal(2);
  });

  it("is off unless it is named, and refuses wrong options by name", async () => {
    const node = await freshNode();
    await fails((await simulate(node)).avalanche.info(), "Add `avalanche: true`");
    const cases = [
      [{ network: "local" }, "avalanche.network must be one of fuji, mainnet"],
      [{ validators: 0 }, "from 1 to 20"],
      [{ validators: [{ stake: 1n }] }, 'validators[0] has no field "stake"'],
      [{ validators: [{ blsSecretKey: "ff".repeat(32) }] }, /^blsSecretKey is not a BLS12-381 secret key$/],
      [{ churnPercentage: 21 }, "from 1 to 20"],
      [{ operatorFeeBips: 9600 }, "more than 10000"],
      [{ operatorFeeBips: 99 }, "below minimumDelegationFeeBips"],
      [{ validators: [{ weight: 4n }] }, "InvalidTotalWeight"],
    ];
    for (const [avalanche, reason] of cases) await fails(simulate(node, { avalanche }), reason);
  });
});
