// On Windows, sharp's libraries may not see a variable that is set after their process starts. So the test processes inherit these.
import "./test/support/no-system-fonts.cjs";

// `ava test/html/css.test.js` runs each named file in a process of its own. Plain `ava` runs all of them, in a few groups.
const namesFiles = process.argv
	.slice(2)
	.some((argument) => /(^|[\\/])test[\\/](?!groups)|\.test\.js/.test(argument));

export default {
	files: namesFiles
		? ["test/**/*.test.js", "!test/browser", "!test/package", "!test/programs"]
		: ["test/groups/*.js"],
	require: ["./test/support/setup.js"],
	serial: namesFiles,
	// A group often waits for a watcher or a lock, so all of them start at once, even on two cores.
	concurrency: 3,
	// The tests change the working directory, which a worker thread cannot do.
	workerThreads: false,
	timeout: "3m",
};
