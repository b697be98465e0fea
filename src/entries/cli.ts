#!/usr/bin/env node
import { run } from "../adapters/cli/program.js";

process.exitCode = await run(process.argv);
