import { buildModule } from "@nomicfoundation/ignition-core";
import type { HardhatRuntimeEnvironment } from "hardhat/types";
import StakesimModule from "../../ignition/modules/Stakesim";
import { referralKey } from "../../src/chains/fenine/client/actions/referralKey";
import { deposit, loadDeposits } from "./deposits";
import { followToTheEnd } from "./validators";
import { stakeOnAvalanche } from "./vault";
import { stakeOnMonad, stakeOnSei } from "./pools";
import { heading, mined, row } from "./print";

const CODE = "WELCOME";

const DemoModule = buildModule("Demo", (m) => {
  const system = m.useModule(StakesimModule);
  const after = [system.vault];
  const monadPool = m.contract("MonadPool", [], { after });
  const seiPool = m.contract("SeiPool", [m.getParameter("seiValidator")], { after });
  return { ...system, monadPool, seiPool };
});

export async function demo(hre: HardhatRuntimeEnvironment, file: string): Promise<void> {
  const { deposits, network } = loadDeposits(file);
  // In time, as the plugin reads its options at the first request.
  hre.config.stakesim = { monad: true, sei: true, fenine: true, ethereum: { network }, avalanche: true };
  const seiValidator = (await hre.stakesim.sei.validators())[0]?.operatorAddress ?? "";
  const deployed = await hre.ignition.deploy(DemoModule, { parameters: { Demo: { seiValidator } } });
  const at = (name: keyof typeof deployed): string => deployed[name].target as string;

  heading("Deployed through Ignition");
  for (const name of Object.keys(deployed) as (keyof typeof deployed)[]) row(name, at(name));
  await admit(hre, at("passport"));
  heading(`Ethereum, signing as ${network}: a batch deposit`);
  await deposit(hre, deposits, at("batchDeposit"));
  await followToTheEnd(hre, deposits, { gateway: at("gateway"), vault: at("vault") });
  await stakeOnMonad(hre, at("monadPool"));
  await stakeOnSei(hre, at("seiPool"), seiValidator);
  await stakeOnAvalanche(hre);
}

async function admit({ ethers }: HardhatRuntimeEnvironment, address: string): Promise<void> {
  const [validator, delegator] = [await ethers.provider.getSigner(1), await ethers.provider.getSigner(2)];
  const passport = await ethers.getContractAt("NFTPassport", address);
  const key = referralKey(CODE);

  heading(`Fenine: a validator admits a delegator with the code ${CODE}`);
  await mined(passport.connect(validator).createMultiUseKey(key, 10, 0));
  row("Whitelisted before", await passport.isWhitelisted(delegator, validator));
  await mined(passport.connect(delegator).useReferralKey(key));
  row("Whitelisted after", await passport.isWhitelisted(delegator, validator));
  const { usageCount, maxUsage } = await passport.getKeyInfo(key);
  row("Uses of the code", `${usageCount} of ${maxUsage}`);
}
