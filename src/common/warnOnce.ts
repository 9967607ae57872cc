export type Warn = (text: string, topic?: string) => void;

const given = new Set<string>();

/** Once in a process for each topic, however many networks it starts. */
export function warnOnce(text: string, topic = text): void {
  if (given.has(topic)) return;
  given.add(topic);
  console.warn(`stakesim warning: ${text}`);
}
