import { defineModules } from "../defineModules";

export default defineModules().StakesimModule;
