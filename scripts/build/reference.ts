import { createRequire } from "node:module";

// Writes docs/reference from the doc comments. With --check it writes nothing, and fails if the pages are out of date.
// Either way it fails if an export has no comment, or if an example is missing or does not compile.

// Not an import, because TypeDoc's types need the newer module resolution that this folder's own tsconfig.json has.
createRequire(__filename)("./reference/main");
