export default {
	files: ["test/browser/*.test.js"],
	require: ["./test/support/setup.js"],
	workerThreads: false,
	timeout: "3m",
};
