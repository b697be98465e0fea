import { once } from "node:events";
import { createServer } from "node:http";

/** A server on 127.0.0.1 that stops when the test ends. `requests` lists the URLs that it was asked for. */
export async function startServer(t, answer) {
	const requests = [];
	const server = createServer((request, response) => {
		requests.push(request.url);
		answer(request, response);
	}).listen(0, "127.0.0.1");
	await once(server, "listening");
	t.teardown(() => server.close().closeAllConnections());
	return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}
