import type { Hex } from "viem";

export const FORK_NAMES = ["genesis", "altair", "bellatrix", "capella", "deneb", "electra", "fulu"] as const;

export type ForkName = (typeof FORK_NAMES)[number];

/** What signatures other than deposits depend on. */
export interface Forks {
  genesisValidatorsRoot: Hex;
  versions: Record<ForkName, Hex>;
}

export const FORKS = {
  mainnet: forks(
    "0x4b363db94e286120d76eb905340fdd4e54bfe9f06bf33ff6cf5ad27f511bfe95",
    "00000000 01000000 02000000 03000000 04000000 05000000 06000000",
  ),
  hoodi: forks(
    "0x212f13fc4df078b6cb7db228f1c8307566dcecf900867401a92023d7ba99cb5f",
    "10000910 20000910 30000910 40000910 50000910 60000910 70000910",
  ),
  sepolia: forks(
    "0xd8ea171f3c94aea21ebc42a1ed61052acf3f9209c00e4efbaaddac09ed9b8078",
    "90000069 90000070 90000071 90000072 90000073 90000074 90000075",
  ),
  holesky: forks(
    "0x9143aa7c615a7f7115e2b6aac319c03529df8242ae705fba9df39b79c59fa8b1",
    "01017000 02017000 03017000 04017000 05017000 06017000 07017000",
  ),
  gnosis: forks(
    "0xf5dcb5564e829aab27264b9becd5dfaa017085611224cb3036f573368dbb9d47",
    "00000064 01000064 02000064 03000064 04000064 05000064 06000064",
  ),
};

/** When a network began, and the epoch of each of FORK_NAMES on it. */
export const CALENDARS: Record<string, { genesisTime: number; forkEpochs: number[] } | undefined> = {
  mainnet: { genesisTime: 1_606_824_023, forkEpochs: [0, 74_240, 144_896, 194_048, 269_568, 364_032, 411_392] },
  hoodi: { genesisTime: 1_742_213_400, forkEpochs: [0, 0, 0, 0, 0, 2048, 50_688] },
};

function forks(genesisValidatorsRoot: Hex, list: string): Forks {
  const digits = list.split(" ");
  const versions = Object.fromEntries(FORK_NAMES.map((name, index) => [name, `0x${digits[index]}`]));
  return { genesisValidatorsRoot, versions: versions as Forks["versions"] };
}
