#!/usr/bin/env node
const solc = require("solc");

if (process.argv.includes("--version")) console.log(`solc\nVersion: ${solc.version()}`);
else console.log(solc.compile(require("node:fs").readFileSync(0, "utf8")));
