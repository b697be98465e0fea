export default {
	files: ["test/**/*.test.js", "!test/browser", "!test/package", "!test/programs"],
	workerThreads: false,
	timeout: "3m",
};
