export default {
	files: ["test/package/*.test.js"],
	require: ["./test/support/setup.js"],
	workerThreads: false,
	timeout: "8m",
};
