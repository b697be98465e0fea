import type { Dispatcher } from "undici";

/** These hosts bypass the proxy, which would resolve them to its own machine. */
const LOOPBACK = "localhost,127.0.0.1,[::1]";

let current: { key: string; dispatcher: Dispatcher } | undefined;

const setting = (name: string): string => process.env[name.toLowerCase()] || process.env[name] || "";

/** curl accepts a proxy without a scheme, so the variables are often set that way. */
const withScheme = (proxy: string): string => (!proxy || proxy.includes("://") ? proxy : `http://${proxy}`);

/** `fetch`, but through the proxy that `HTTPS_PROXY` or `HTTP_PROXY` names. Bun's and Deno's own `fetch` does that already. */
export async function fetchByProxy(
	url: string,
	init: Pick<RequestInit, "signal" | "redirect"> & { headers: Record<string, string> },
): Promise<Response> {
	const [httpProxy, httpsProxy] = [withScheme(setting("HTTP_PROXY")), withScheme(setting("HTTPS_PROXY"))];
	if (!(httpProxy || httpsProxy) || process.versions.bun || process.versions.deno) return fetch(url, init);

	const undici = await import("undici");
	const noProxy = setting("NO_PROXY").trim() === "*" ? "*" : `${LOOPBACK},${setting("NO_PROXY")}`;
	// Most proxies allow a tunnel only to https, so a plain request is sent as it is.
	const options = { httpProxy, httpsProxy, noProxy, proxyTunnel: false };
	const key = JSON.stringify(options);
	if (current?.key !== key) current = { key, dispatcher: new undici.EnvHttpProxyAgent(options) };
	return (await undici.fetch(url, { ...init, dispatcher: current.dispatcher })) as unknown as Response;
}
