import * as v from "valibot";
import { oneOrMore, parsed } from "../core/schema/values.js";

export interface Host {
	/** A name that starts with a dot matches all subdomains. */
	name: string;
	/** `undefined` matches any port. */
	port: string | undefined;
}

const DEFAULT_PORTS: Record<string, string> = { "http:": "80", "https:": "443" };

function readHost(text: string): Host | undefined {
	const [, scheme, wildcard = "", name, port] =
		/^(https?:\/\/)?(\*\.)?([^\s*/:@?#\\]+|\[[\da-f:.]+\])(?::(\d+))?\/?$/i.exec(text) ?? [];
	if (!name || !URL.canParse(`http://${name}`)) return undefined;
	return { name: wildcard.slice(1) + new URL(`http://${name}`).hostname, port: port ?? (scheme && "") };
}

const hosts = oneOrMore(parsed('a host, such as "cdn.example.com" or "*.example.com"', readHost));
const none = v.array(v.never());
export const allowedHosts = v.optional(
	v.lazy((input) => (Array.isArray(input) && input.length === 0 ? none : hosts)),
);

export function isAllowed({ protocol, hostname, port, username, password }: URL, allowed: Host[]): boolean {
	if (!Object.hasOwn(DEFAULT_PORTS, protocol) || username || password) return false;
	return allowed.some(
		(host) =>
			(host.name.startsWith(".") ? hostname.endsWith(host.name) : hostname === host.name) &&
			[undefined, port, port || DEFAULT_PORTS[protocol]].includes(host.port),
	);
}
