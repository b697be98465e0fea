import * as v from "valibot";
import { show } from "../../core/errors.js";
import { oneOrMore, parsed } from "../../core/schema/values.js";
import { HttpError } from "./http-error.js";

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

/** The hosts that a request may have the server download from. */
export class AllowedHosts {
	/** The site's URL, with a trailing slash. */
	readonly #home: string | undefined;
	readonly #hosts: Host[];

	constructor(listed: Host[] = [], siteUrl?: string) {
		const site = siteUrl ? new URL(siteUrl) : undefined;
		this.#home = site && `${site.origin}${site.pathname.replace(/\/*$/, "/")}`;
		this.#hosts = site ? [...listed, { name: site.hostname, port: site.port }] : listed;
	}

	allows({ protocol, hostname, port, username, password }: URL): boolean {
		if (!Object.hasOwn(DEFAULT_PORTS, protocol) || username || password) return false;
		return this.#hosts.some(
			(host) =>
				(host.name.startsWith(".") ? hostname.endsWith(host.name) : hostname === host.name) &&
				[undefined, port, port || DEFAULT_PORTS[protocol]].includes(host.port),
		);
	}

	/** Turns a path from the site's root into a URL. The path may or may not start with the site's path prefix. */
	onSite(path: string): string | undefined {
		if (!this.#home || !/^\/(?![/\\])/.test(path)) return undefined;
		const { origin, pathname } = new URL(this.#home);
		return new URL(path.startsWith(pathname) ? origin + path : this.#home + path.slice(1)).href;
	}

	/** Turns an address from a request into a URL on an allowed host, never into a file path. Throws if it cannot. */
	urlFor(address: string, parameter: string): string {
		const whole = this.onSite(address) ?? address.replace(/^\/\//, "https://");
		if (!/^https?:\/\//i.test(whole) || !URL.canParse(whole))
			throw new HttpError(
				`${parameter}: expected an http(s) URL${this.#home ? ", or a path of the site" : ""}.`,
			);
		const url = new URL(whole);
		if (url.username || url.password) throw new HttpError(`${parameter}: expected a URL without a password.`);
		if (!this.allows(url))
			throw new HttpError(`${parameter}: the host ${show(url.host)} is not in allowedHosts.`);
		return url.href;
	}
}
