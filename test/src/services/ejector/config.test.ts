import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { readConfig } from "../../../../src/services/ejector/config";
import { parseEnvFile } from "../../../../src/services/ejector/parseEnvFile";
import { ROOT } from "../../../helpers/processes";

const FILE = readFileSync(join(ROOT, "test/vectors/mistakes/ejector-line-of-spaces.env"), "utf8");
const read = (text, env = {}) => readConfig({ ORACLE_ADDRESSES_ALLOWLIST: "[]", ...env }, parseEnvFile(text));
const withLast = (line) => FILE.replace("DRY_RUN=true", line);

describe("The ejector's settings", () => {
  it("are read however the lines are spaced, ended, quoted and commented", () => {
    const lines = [
      ...["DRY_RUN=true", "\t DRY_RUN = true ", "export DRY_RUN=true", "DRY_RUN: true", "\u00a0\nDRY_RUN=TRUE"],
      ...['DRY_RUN="true" # why', "DRY_RUN='true'", "DRY_RUN=`true`", "DRY_RUN=true#why", "  # it's off\nDRY_RUN=true"],
      ...["PROM_PREFIX=\nDRY_RUN=true", "PROM_PREFIX=  \n\nDRY_RUN=true", "DRY_RUN=true\nDRY_RUN=true"],
    ];
    for (const line of lines)
      for (const end of ["\n", "\r\n", "\r"])
        expect(read(withLast(line).replaceAll("\n", end).trimEnd()).isDryRun, JSON.stringify(line)).to.equal(true);
  });

  it("have the values that dotenv gives", () => {
    for (const [written, value] of [
      ['"a #b\\n"', "a #b\n"],
      ["'a\\n'", "a\\n"],
      ['"two\nlines"', "two\nlines"],
      ["a=b $c # d", "a=b $c"],
      ['"open', '"open'],
      ['{"1":[7]}', '{"1":[7]}'],
      ['"{"1":[7]}"', '{"1":[7]}'],
    ])
      expect(parseEnvFile(`MESSAGES_PASSWORD=${written}`)).to.deep.equal({ MESSAGES_PASSWORD: value });
  });

  it("refuse a line that is not understood, by its number and without quoting it", () => {
    for (const [line, fault] of [
      ["DRY_RUN true", "8 of --config: it is not NAME=value"],
      ["DRY_RUN", "8 of --config: it is not NAME=value"],
      ["set DRY_RUN=true", "8 of --config: it is not NAME=value"],
      ["- DRY_RUN=true", "8 of --config: it is not NAME=value"],
      ["\u200bDRY_RUN=true", "8 of --config: it is not NAME=value"],
      ["DRY_RUN=\nhunter2", "9 of --config: it is not NAME=value"],
      ...["DRYRUN", "dry_run", "DRY-RUN", "DRY_RNU", "EJECTOR_DRY_RUN"].map((name) => [
        `${name}=true`,
        `${name} is not a setting. Did you mean DRY_RUN?`,
      ]),
      ["# rehearsalDRY_RUN=true", "DRY_RUN is joined to the end of a comment"],
      ["SIMULATE=true", "SIMULATE is not a setting"],
      ["hunter2==", "its name is not a setting"],
      ["DRY_RUN=true\nDRY_RUN=false", "9 of --config: DRY_RUN has another value on line 8"],
      ["MESSAGES_PASSWORD=hunter2 DRY_RUN=true", "runs on into DRY_RUN"],
      ['MESSAGES_PASSWORD="hunter2\nDRY_RUN=true\n# a "', "runs on into DRY_RUN"],
      ["MESSAGES_PASSWORD=hunter2#3", "a # would cut the value of MESSAGES_PASSWORD short"],
      ["MESSAGES_PASSWORD=hunter2\uFFFD", "is not UTF-8"],
    ])
      expect(() => read(withLast(line)), line)
        .to.throw(fault)
        .and.satisfy(({ message }) => !message.includes("hunter2"));
    expect(() => read("# nothing\n")).to.throw("holds no settings");
    expect(() => read(FILE, { EJECTOR_SCOPE: '{"1":[1],"1":[2]}' })).to.throw("EJECTOR_SCOPE must be");
  });

  it("come from the environment first, unless it is empty, with a warning of each that has no effect", () => {
    expect(["", " "].map((DRY_RUN) => read(FILE, { DRY_RUN }).isDryRun)).to.deep.equal([true, true]);
    const env = { DRY_RUN: "false", TRUSTMODE: "true", OPERATOR_ID: "3", BLOCKS_LOOP: "9", HTTP_PROXY: "x", PATH: "x" };
    expect(read(FILE, env)).to.deep.include({
      isDryRun: false,
      warnings: [
        "DRY_RUN in the environment overrides the one in the file",
        "TRUSTMODE in the environment is not a setting. Did you mean TRUST_MODE?",
        "OPERATOR_ID is set, and has no effect with these settings",
        "BLOCKS_LOOP is set, and has no effect with these settings",
      ],
    });
    for (const name of ["dry_run", "EJECTOR_DRY_RUN", "DRY_RUN_MODE"])
      expect(() => read(withLast(""), { [name]: "true" })).to.throw("Did you mean DRY_RUN?");
    expect(read(withLast("TZ=UTC\n#DRY_RUN=true\nDRY_RUN=")).warnings).to.deep.equal([
      "TZ in the file is not a setting of the ejector's, and has no effect",
      "DRY_RUN in the file is empty, which means false",
    ]);
  });
});
