// The contenders that answer requests, each behind the same server: node servers.js NAME FILE
import { readFileSync } from "node:fs";
import { serve } from "@hono/node-server";
import { HTML_OPTIONS, OPTIONS, SECRET } from "./card.js";
import { inCheckout } from "./checkout.js";
import { satori, takumi } from "./peers.js";

const jpeg = (data) => new Response(data, { headers: { "content-type": "image/jpeg" } });

async function handler(design) {
	const { createHandler } = await import(inCheckout("dist/handler.js"));
	return createHandler({ ...design, secret: SECRET });
}

async function peer(start) {
	const draw = await start();
	return async ({ url }) => {
		const [title, summary] = new URL(url).searchParams.getAll("texts");
		return jpeg(await draw({ title, summary }));
	};
}

const SERVERS = {
	ours: () => handler(OPTIONS),
	html: () => handler(HTML_OPTIONS),
	takumi: () => peer(takumi),
	satori: () => peer(satori),
	buffer() {
		const data = readFileSync(process.argv[3]);
		return () => jpeg(data);
	},
};

serve({ fetch: await SERVERS[process.argv[2]](), port: 0, hostname: "127.0.0.1" }, ({ port }) =>
	process.send(port),
);
process.on("message", () => process.send(process.memoryUsage.rss() / 2 ** 20));
process.on("disconnect", () => process.exit());
