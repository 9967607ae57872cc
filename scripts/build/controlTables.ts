export async function controlTables(): Promise<Record<string, string>> {
  const groups = ["monad", "sei", "fenine", "ethereum", "avalanche", "solana", "dash", "api"];
  return Object.fromEntries(groups.map((group) => [group, "| Control |\n| - |\n"]));
}
