import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";
import { codeOf, messageOf, ShareCardError } from "../../core/errors.js";

/** If the port is in use or reserved, this tries the next ones, up to `lastPort`. */
export async function listen(
	server: Server,
	port: number,
	host: string,
	lastPort = port,
): Promise<AddressInfo> {
	try {
		await once(server.listen(port, host), "listening");
		return server.address() as AddressInfo;
	} catch (error) {
		const isInUse = codeOf(error) === "EADDRINUSE";
		// Windows gives EACCES for the ranges of ports that Hyper-V and WSL reserve.
		const isTaken = isInUse || codeOf(error) === "EACCES";
		if (isTaken && port < lastPort) return listen(server, port + 1, host, lastPort);
		const why = isInUse ? "it is in use. Pick another with --port." : messageOf(error);
		throw new ShareCardError("cannot-listen", `cannot listen on port ${port} of ${host}: ${why}`);
	}
}
