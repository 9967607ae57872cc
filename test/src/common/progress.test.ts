import { mock } from "node:test";
import { expect } from "chai";
import { withProgress } from "../../../src/common/progress";

describe("withProgress", () => {
  async function linesOf(milliseconds, onProgress?) {
    const lines = [];
    mock.timers.enable({ apis: ["setInterval"] });
    mock.method(console, "error", (line) => String(line).startsWith("stakesim") && lines.push(line));
    try {
      await withProgress("the job", onProgress, async (report) => {
        report({ step: "reading", done: 1, total: 2 });
        mock.timers.tick(milliseconds);
      });
      mock.timers.tick(10_000);
    } finally {
      mock.reset();
    }
    return lines;
  }

  it("prints nothing for a quick job, and a line every few seconds for a slow one", async () => {
    expect(await linesOf(2000)).to.deep.equal([]);
    expect(await linesOf(7000)).to.deep.equal(Array(2).fill("stakesim: the job: reading, 1 of 2"));
  });

  it("gives the reports to a callback instead", async () => {
    const reports = [];
    expect(await linesOf(7000, (report) => reports.push(report))).to.deep.equal([]);
    expect(reports).to.deep.equal([{ step: "reading", done: 1, total: 2 }]);
  });
});
