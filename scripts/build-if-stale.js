// Every command that uses the package runs this first. After `npm ci`, which builds, it has nothing to do.
import { isBuildCurrent } from "./build-stamp.js";

if (!isBuildCurrent()) await import("./build.js");
