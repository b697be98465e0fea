import { type Host, isAllowed } from "../../assets/hosts.js";
import { show } from "../../core/errors.js";
import { HttpError } from "./http-error.js";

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

	allows(url: URL): boolean {
		return isAllowed(url, this.#hosts);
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
