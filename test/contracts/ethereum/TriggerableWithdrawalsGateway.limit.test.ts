import { expect } from "chai";
import { ethers } from "hardhat";
import { ether, isolate } from "../../helpers/chain";
import { deployGateway, exitsOf } from "../../helpers/gateway";

const { MaxUint256: UNLIMITED, ZeroAddress } = ethers;
const LIMIT_SLOT = "0x3a69583d449251314fd68e4e68fe89ca455d27f2701d2fdee1b16c585fc4e2d6";

// Observed on Lido's own contract: time, action, then the view and the anchor.
const WORKED_EXAMPLE = [
  [0, { set: [10, 2, 60] }, [10, 2, 60, 10, 10], 0],
  [10, { spend: 7 }, [10, 2, 60, 3, 3], 0],
  [59, {}, [10, 2, 60, 3, 3], 0],
  [60, {}, [10, 2, 60, 3, 5], 0],
  [150, { spend: 8, exceeds: 7 }, [10, 2, 60, 3, 7], 0],
  [151, { spend: 6 }, [10, 2, 60, 1, 1], 120],
  [180, {}, [10, 2, 60, 1, 3], 120],
  [200, { set: [20, 2, 60] }, [20, 2, 60, 13, 13], 200],
  [259, {}, [20, 2, 60, 13, 13], 200],
  [260, {}, [20, 2, 60, 13, 15], 200],
  [261, { set: [4, 1, 60] }, [4, 1, 60, 0, 0], 261],
  [321, {}, [4, 1, 60, 0, 1], 261],
  [322, { set: [0, 0, 60] }, [0, 0, 60, 0, UNLIMITED], 322],
  [323, { spend: 30 }, [0, 0, 60, 0, UNLIMITED], 322],
  [324, { set: [5, 0, 60] }, [5, 0, 60, 5, 5], 324],
  [325, { spend: 5 }, [5, 0, 60, 0, 0], 324],
  [9999, {}, [5, 0, 60, 0, 0], 324],
];

describe("TriggerableWithdrawalsGateway: the limit", () => {
  let gateway;
  const trigger = (exits) => gateway.triggerFullWithdrawals(exits, ZeroAddress, 0, { value: ether(1) });
  const left = async () => (await gateway.getExitRequestLimitFullInfo()).currentExitRequestsLimit;

  isolate();
  before(async () => ({ gateway } = await deployGateway()));

  it("follows the worked example, down to its storage slot", async () => {
    expect(await gateway.TWR_LIMIT_POSITION()).to.equal(LIMIT_SLOT);
    for (const [time, { set, spend, exceeds }, view, anchor] of WORKED_EXAMPLE) {
      await gateway.setTime(time);
      if (set)
        await expect(gateway.setExitRequestLimit(...set))
          .to.emit(gateway, "ExitRequestsLimitSet")
          .withArgs(...set);
      if (exceeds)
        await expect(trigger(exitsOf(spend)))
          .to.be.revertedWithCustomError(gateway, "ExitRequestsLimitExceeded")
          .withArgs(spend, exceeds);
      else if (spend) await trigger(exitsOf(spend));
      expect([...(await gateway.getExitRequestLimitFullInfo())], `at ${time}`).to.deep.equal(view.map(BigInt));
      const [max, rate, frame, stored] = view;
      const slot = ethers.solidityPacked(["uint96", ...Array(5).fill("uint32")], [0, rate, frame, anchor, stored, max]);
      expect(await ethers.provider.getStorage(gateway, LIMIT_SLOT), `at ${time}`).to.equal(slot);
    }
  });

  it("checks new values in Lido's order", async () => {
    const cases = [
      [[2 ** 32, 2 ** 33, 2 ** 32], "TooLargeMaxExitRequestsLimit"],
      [[1, 2, 2 ** 32], "TooLargeFrameDuration"],
      [[1, 2, 0], "TooLargeExitsPerFrame"],
      [[0, 0, 0], "ZeroFrameDuration"],
    ];
    for (const [values, error] of cases)
      await expect(gateway.setExitRequestLimit(...values)).to.be.revertedWithCustomError(gateway, error);
  });

  it("carries over what was used rather than clamping (Ackee L1)", async () => {
    for (const [before, spent, after, expected] of [
      [25, 5, 10, 5],
      [10, 10, 100, 90],
    ]) {
      await gateway.setExitRequestLimit(0, 0, 1);
      await gateway.setExitRequestLimit(before, 0, 60);
      await trigger(exitsOf(spent));
      await gateway.setExitRequestLimit(after, 0, 60);
      expect(await left()).to.equal(expected);
    }
  });

  it("charges the quota for every repeat of one validator (Statemind MEDIUM-01)", async () => {
    await gateway.setExitRequestLimit(3, 0, 60);
    const [exit] = exitsOf(1);
    await trigger([exit, exit]);
    await trigger([exit]);
    expect(await left()).to.equal(0);
  });

  it("refills past 32 bits without wrapping, and panics from the year 2106", async () => {
    const most = 2 ** 32 - 1;
    await gateway.setExitRequestLimit(most, most, 1);
    await trigger(exitsOf(1));
    await gateway.setTime(most);
    expect(await left()).to.equal(most);
    await gateway.setTime(2 ** 32);
    await expect(trigger(exitsOf(1))).to.be.revertedWithPanic(0x11);
  });
});
