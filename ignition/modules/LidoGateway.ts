import { defineModules } from "../../src/hosts/ignition/defineModules";

export default defineModules().LidoGatewayModule;
