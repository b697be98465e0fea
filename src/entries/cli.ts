#!/usr/bin/env node
import { main } from "../adapters/cli/program.js";

process.exitCode = await main(process.argv);
