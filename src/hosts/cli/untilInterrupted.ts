/** Resolves at Ctrl-C or SIGTERM, and ends the process if stopping takes longer than the grace. */
export function untilInterrupted(graceMs = 5000): Promise<void> {
  return new Promise((resolve) => {
    const interrupt = (): void => {
      setTimeout(() => process.exit(), graceMs).unref();
      resolve();
    };
    process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  });
}
