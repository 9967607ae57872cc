/** Runs pieces of work one at a time, in the order given. */
export class Turns {
  private isTaken = false;
  private readonly waiting: (() => void)[] = [];

  /** Only the caller awaits the result: a second listener would cut an error's stack off from the caller's line. */
  async take<T>(work: () => Promise<T>): Promise<T> {
    if (this.isTaken) await new Promise<void>((start) => this.waiting.push(start));
    this.isTaken = true;
    try {
      return await work();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.isTaken = false;
    }
  }
}
