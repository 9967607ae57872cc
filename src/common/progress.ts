/** How far a long job has come. */
interface Progress {
  /** What is being done, such as "reading validators". */
  step: string;
  /** How many of the step's items are done. */
  done: number;
  /** How many there are, if that is known. */
  total?: number;
}

/** Is told the name of a long job's `step`, how many of its items are `done`, and their `total` if that is known. */
export type OnProgress = (progress: Progress) => void;

const QUIET_MS = 3000;

/**
 * Runs a job that reports its progress. Each report goes to `onProgress`. Without one, the latest goes to stderr every
 * few seconds, also while the job waits for a server, so a quick job prints nothing.
 */
export async function withProgress<T>(
  job: string,
  onProgress: OnProgress | undefined,
  work: (report: OnProgress) => Promise<T>,
): Promise<T> {
  if (onProgress) return work(onProgress);
  let latest = "starting";
  const timer = setInterval(() => console.error(`stakesim: ${job}: ${latest}`), QUIET_MS);
  try {
    return await work(({ step, done, total }) => {
      latest = `${step}, ${done}${total === undefined ? " so far" : ` of ${total}`}`;
    });
  } finally {
    clearInterval(timer);
  }
}
