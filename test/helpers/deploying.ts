/** Keeps what a deployment prints out of the report. Call the result for the current test's text. */
export function captureErrors() {
  const { error } = console;
  let lines;
  beforeEach(() => {
    lines = [];
    console.error = (line) => lines.push(line);
  });
  afterEach(() => (console.error = error));
  return () => lines.join("\n");
}
