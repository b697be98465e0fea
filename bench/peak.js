// Loaded into each measured process, to report its peak memory, its CPU time and that of its main thread.
import { existsSync, readFileSync, writeSync } from "node:fs";

// Only Linux reports the CPU time of a single thread.
const THREAD = "/proc/thread-self/schedstat";
const STATUS = "/proc/self/status";

process.on("exit", () => {
	const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
	// On Linux, `maxRSS` is inherited from the parent process.
	const peak = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))[1] : maxRSS;
	const main = existsSync(THREAD) ? Number.parseInt(readFileSync(THREAD, "utf8"), 10) / 1e6 : Number.NaN;
	writeSync(1, `peak-kb ${peak}\ncpu-ms ${(userCPUTime + systemCPUTime) / 1000}\nmain-ms ${main}\n`);
});
