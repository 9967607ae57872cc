import { expect } from "chai";
import { ethers } from "hardhat";
import { DEPOSIT_CONTRACT_ADDRESS } from "../../../../src/chains/ethereum";
import { ether } from "../../../helpers/chain";
import { dialects, stranger, wallet } from "../../../helpers/dialects";
import { send } from "../../../helpers/providers";
import { itWithShared, readShared } from "../../../helpers/shared";

describe("Luganodes' sandbox @heavy", () => {
  const { mature, statuses, verdict, withHeader } = dialects();

  const luganodes = withHeader("api-key");
  const challengeBy = (signer, validatorIndexes, sign = (text) => ethers.hashMessage(text)) => {
    const text = JSON.stringify(
      { intentToExit: "Exit these validators", validatorIndexes, date: "1", address: signer.address },
      null,
      2,
    );
    return {
      signature: signer.signMessageSync(sign(text)),
      challenge: ethers.hexlify(ethers.toUtf8Bytes(`\x19Ethereum Signed Message:\n${text.length}${text}`)),
    };
  };

  it("exits, or gives messages, for the withdrawal or the controller address and no other", async () => {
    const controller = new ethers.Wallet(ethers.id("controller"));
    const { validators, provisionId } = (
      await luganodes("POST", "/api/provision", {
        withdrawalAddress: wallet.address,
        controllerAddress: controller.address,
        valCount: 2,
      })
    ).json.result;
    for (const { depositInput } of validators) await send(DEPOSIT_CONTRACT_ADDRESS, depositInput, ether(32));
    await mature(validators[1].pubKey);
    const ask = async (path, signer, body) => (await luganodes("POST", `${path}?key=${signer.address}`, body)).json;

    const [{ exitMessage }] = (await ask("/api/exit/message", wallet, challengeBy(wallet, [1]))).validators;
    expect(await verdict(exitMessage, validators[1].pubKey)).to.equal("valid");
    expect((await ask("/api/exit", stranger, challengeBy(stranger, [0]))).message).to.include(
      "neither the withdrawal nor the controller",
    );
    expect((await ask("/api/exit", wallet, challengeBy(stranger, [0]))).message).to.include("not by key");
    expect(
      (
        await ask(
          "/api/exit",
          wallet,
          challengeBy(wallet, [0], (text) => text),
        )
      ).message,
    ).to.include("not by the address in the challenge");
    expect((await ask("/api/exit", controller, challengeBy(controller, [0]))).validators).to.deep.equal([
      { pubKey: validators[0].pubKey, validatorIndex: 0, provisionId },
    ]);
    expect(await ask("/api/exit", wallet, challengeBy(wallet, [0, 1]))).to.deep.equal({
      success: false,
      status: 400,
      message: "validators are already in one of the exit states",
    });
    expect(await statuses()).to.deep.equal(["exiting", "ongoing"]);
  });

  itWithShared("takes the page's own example, for a validator that withdraws to its address", async () => {
    const key = "0xa08c6C9e3d0E28E0E9Ef17cE67899e8E06501dD2";
    const [{ depositInput, pubKey }] = (
      await luganodes("POST", "/api/provision", { withdrawalAddress: key, valCount: 1 })
    ).json.result.validators;
    await send(DEPOSIT_CONTRACT_ADDRESS, depositInput, ether(32));
    await mature(pubKey);
    await luganodes("POST", `/api/exit?key=${key}`, readShared("vectors/ethereum/provider/luganodes-exit-body.json"));
    expect(await statuses()).to.deep.equal(["exiting"]);
  });
});
