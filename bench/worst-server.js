// Serves one of the worst cases: node worst-server.js NAME UPSTREAM. It reads /proc, so it needs Linux.
import { readFileSync, writeFileSync } from "node:fs";
import { serve } from "@hono/node-server";
import { inCheckout } from "./checkout.js";
import { WORST_CASES } from "./worst-cases.js";

const { createHandler } = await import(inCheckout("dist/handler.js"));

const [name, siteUrl] = process.argv.slice(2);
writeFileSync("tags.liquid", "{% for tag in tags %}<span><b>#</b>{{ tag }}</span> {% endfor %}");
const handler = createHandler({ ...WORST_CASES[name]?.[0], unsigned: true, siteUrl });

// The CPU time of the main thread between two turns of the event loop. Time on the clock would count other processes.
const mainThreadMs = () => Number.parseInt(readFileSync("/proc/thread-self/schedstat", "utf8"), 10) / 1e6;
let [last, longest] = [mainThreadMs(), 0];
function tick() {
	const now = mainThreadMs();
	[last, longest] = [now, Math.max(longest, now - last)];
}
setInterval(tick, 5);

serve({ fetch: handler, port: 0, hostname: "127.0.0.1" }, ({ port }) => process.send(port));
process.on("message", () => {
	tick();
	process.send(longest);
	longest = 0;
});
process.on("disconnect", () => process.exit());
