// ava loads this before the tests, in each of its processes.
import path from "node:path";
import "./no-system-fonts.cjs";
import { ROOT } from "./files.js";

// Each Node process that a test starts hides the machine's fonts too.
const preload = JSON.stringify(path.join(ROOT, "test/support/no-system-fonts.cjs"));
process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ""} --require ${preload}`;

// This package has no source maps, and reading those of libraries slows every start.
process.setSourceMapsEnabled(false);
