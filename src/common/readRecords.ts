import { countLineEnds, endOfJson, parseJson } from "./parseJson";
import { StakesimError } from "./StakesimError";

export interface PlacedRecord {
  /** A JSON value, a table's row as an object of texts, or a line of text. */
  value: unknown;
  /** Where it starts, from 1. */
  line: number;
}

const MAX_COLUMNS = 200;
/** Blank lines, Excel's `sep=;`, Markdown's fence, and comments such as PowerShell's `#TYPE`. */
const PREAMBLE = /^(?:\s*(?:"?sep=.|#|\/\/|```)[^\r\n]*){0,20}\s*/i;
/** Lines above a table that are too short to hold a key. */
const TITLE = /^(?:[^\r\n[{",;\t]{1,90}[\r\n]+){1,5}(?=(?:"?[a-z][\w .]{0,40}"?[,;\t]){2})/i;
const NAME = /^[a-z].{0,60}$/i;
const HEADER = /^"?[\w .#()/-]{0,60}"? *([,;\t])/;

/**
 * Splits a user's file into records, whichever way it was saved:
 * - JSON, as one value or as several in a row, such as one to a line;
 * - a table with a header and commas, semicolons or tabs. Names become snake_case, and empty cells are left out;
 * - otherwise, lines of text.
 *
 * No error quotes the text, which may hold a secret.
 */
export function readRecords(text: string, maxRecords: number): PlacedRecord[] {
  let start = PREAMBLE.exec(text)?.[0].length ?? 0;
  start += TITLE.exec(text.slice(start, start + 1000))?.[0].length ?? 0;
  const end = text.trimEnd().endsWith("```") ? text.lastIndexOf("```") : text.length;
  if (start >= end) throw new StakesimError("the file is empty");
  // A header's first cell is empty above pandas's row numbers.
  const body = text.slice(
    text[start - 1] === "\t" && HEADER.test(text.slice(start, start + 80)) ? start - 1 : start,
    end,
  );
  const line = 1 + countLineEnds(text.slice(0, start));
  const separator = HEADER.exec(body)?.[1];
  const split = separator
    ? rowsOf(body, line, separator)
    : /^[[{"]/.test(body)
      ? valuesOf(body, line)
      : linesOf(body, line);

  const records: PlacedRecord[] = [];
  for (const record of split) {
    if (records.push(record) > maxRecords)
      throw new StakesimError(`it is over the limit of ${maxRecords.toLocaleString("en-US")} entries`);
  }
  return records;
}

/** `validatorIndex` and `Validator Index` both become `validator_index`. */
export function snakeCase(name: string): string {
  const words = name.replace(/([a-z\d])([A-Z])/g, "$1 $2").match(/[a-z\d]+/gi) ?? [];
  return words.join("_").toLowerCase();
}

function* valuesOf(text: string, line: number): Generator<PlacedRecord> {
  const gap = /[\s,]*/y;
  for (let start = 0; start < text.length; start = gap.lastIndex) {
    gap.lastIndex = endOfJson(text, start);
    yield { value: parseJson(text.slice(start, gap.lastIndex), line), line };
    gap.test(text);
    line += countLineEnds(text.slice(start, gap.lastIndex));
  }
}

function* linesOf(text: string, line: number): Generator<PlacedRecord> {
  for (const [whole, content = ""] of text.matchAll(/([^\r\n]+)\s*/g)) {
    if (!content.startsWith("#")) yield { value: content.trim(), line };
    line += countLineEnds(whole);
  }
}

function* rowsOf(text: string, firstLine: number, separator: string): Generator<PlacedRecord> {
  let names: string[] | undefined;
  let hasRows = false;
  for (const { cells, line } of cellsOf(text, firstLine, separator)) {
    // A title has fewer cells than the header below it.
    const filled = cells.filter(Boolean);
    const isHeader =
      !hasRows && filled.length > (names?.filter(Boolean).length ?? 0) && filled.every((cell) => NAME.test(cell));
    if (names === undefined || isHeader) {
      names = cells.map(snakeCase);
      const repeated = names.findIndex((name, index) => name !== "" && names?.indexOf(name) !== index);
      if (repeated >= 0) throw new StakesimError(`the table's column ${repeated + 1} has the name of an earlier one`);
    } else if (cells.slice(names.length).some(Boolean)) {
      throw new StakesimError(`line ${line} has more cells than the table's header`);
    } else if (!names.every((name, index) => name === snakeCase(cells[index] ?? ""))) {
      // The header comes again where files were joined.
      const pairs = names.flatMap((name, index) => (name && cells[index] ? [[name, cells[index]]] : []));
      hasRows = true;
      yield { value: Object.fromEntries(pairs), line };
    }
  }
  if (!hasRows) throw new StakesimError("it is a table without a header, or with no rows below it");
}

/** RFC 4180, without the rows that are blank. */
function* cellsOf(text: string, line: number, separator: string): Generator<{ cells: string[]; line: number }> {
  const cell = new RegExp(` *"([^"]*(?:""[^"]*){0,10000})" *|[^${separator}\\r\\n]*`, "y");
  const rowEnd = /[\r\n]+|$/y;
  for (let start = 0; start < text.length; start = rowEnd.lastIndex) {
    const cells: string[] = [];
    cell.lastIndex = start;
    do {
      const [plain = "", quoted] = cell.exec(text) ?? [];
      if (cells.push((quoted?.replaceAll('""', '"') ?? plain).trim()) > MAX_COLUMNS)
        throw new StakesimError(`line ${line} has more than ${MAX_COLUMNS} cells`);
      rowEnd.lastIndex = cell.lastIndex;
    } while (text[cell.lastIndex++] === separator);
    if (!rowEnd.test(text)) throw new StakesimError(`line ${line} has text after a cell's closing quote`);
    if (cells.some(Boolean)) yield { cells, line };
    line += countLineEnds(text.slice(start, rowEnd.lastIndex));
  }
}
