// The tests that need a program beside Node: ffmpeg, git, sh, or util-linux's `script`.
export default {
	files: ["test/programs/*.test.js"],
	require: ["./test/support/setup.js"],
	serial: true,
	workerThreads: false,
	timeout: "3m",
};
