#!/usr/bin/env node
// CommonJS, because starting the ES module loader takes a good part of a whole run.
// eslint-disable-next-line @typescript-eslint/no-require-imports
require('../dist/cli/start.cjs').start(process.argv.slice(2));
