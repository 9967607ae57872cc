// #region quickstart
import { expect } from "chai";
import { ethers } from "hardhat";
import { NFTPassport__factory } from "stakesim/typechain";

it("a validator invites a delegator, and revokes the admission", async () => {
  const [admin, validator, alice] = await ethers.getSigners();
  const passport = await new NFTPassport__factory(admin).deploy(admin);

  await passport.connect(validator).directInvite(alice);
  expect(await passport.isWhitelisted(alice, validator)).to.equal(true);

  await passport.connect(validator).revokeWhitelist(alice);
  expect(await passport.isWhitelisted(alice, validator)).to.equal(false);
});
// #endregion

// #region key
it("a referral key admits as many delegators as it was made for", async () => {
  const [admin, validator, alice, bob, carol] = await ethers.getSigners();
  const passport = await new NFTPassport__factory(admin).deploy(admin);
  const key = await passport.hashReferralCode("SPRING");
  await passport.connect(validator).createMultiUseKey(key, 2, 1000); // Two uses, within 1,000 blocks.

  await passport.connect(alice).useReferralKey(key);
  await passport.connect(bob).useReferralKey(key);
  expect(await passport.isWhitelisted(bob, validator)).to.equal(true);
  await expect(passport.connect(carol).useReferralKey(key)).to.be.revertedWithCustomError(passport, "KeyUsedUp");
});
// #endregion
