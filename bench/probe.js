// Added to the config of a site under `--serve`. It tells the parent process when a build ends, and how long its listeners took.
import { Server } from "node:net";

const TIMED = ["eleventy.beforeWatch", "eleventy.before", "eleventy.after"];

// Eleventy's dev server has no option for its host, and would listen on every interface.
const { listen } = Server.prototype;
Server.prototype.listen = function (options, ...rest) {
	return listen.call(this, { port: options.port ?? options, host: "127.0.0.1" }, ...rest);
};

/** This wraps `emit`, because the plugin does more work for a site that has an `eleventy.after` listener of its own. */
export default function probe({ events }) {
	const emit = events.emit.bind(events);
	let listenersMs = 0;
	events.emit = async (name, ...rest) => {
		const start = performance.now();
		const result = await emit(name, ...rest);
		if (TIMED.includes(name)) listenersMs += performance.now() - start;
		if (name === "eleventy.after") {
			process.send({ listenersMs });
			listenersMs = 0;
		}
		return result;
	};
}
