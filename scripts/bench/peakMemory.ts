import { existsSync, readFileSync } from "node:fs";

/** On Linux `maxRSS` starts at the parent's size, so there the kernel's own mark is read. */
export function peakMegabytes(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return (Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024) / 1e6;
}
