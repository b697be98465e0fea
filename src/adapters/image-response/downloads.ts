import { lookup } from "node:dns/promises";
import { BlockList } from "node:net";
import { type DownloadStore, fetchFile } from "../../assets/download.js";
import { type FileLabel, fileError } from "../../core/errors.js";
import type { AllowedHosts } from "../../pipeline/signed-url/hosts.js";
import { downloadCache, TIMEOUT_SECONDS, USER_AGENT } from "../http/downloads.js";

// A route often takes a picture's URL from its request. So, like Satori, it downloads nothing from the server's own network.

function blockListOf(subnets: string): BlockList {
	const list = new BlockList();
	for (const [address = "", bits] of subnets.split(/\s+/).map((subnet) => subnet.split("/")))
		list.addSubnet(address, Number(bits), address.includes(":") ? "ipv6" : "ipv4");
	return list;
}

const LOOPBACK = blockListOf("127.0.0.0/8 ::1/128");
/** `BlockList` checks an IPv4-mapped address against the IPv4 ranges. The IPv6 ranges of tunnels, such as 6to4, are refused whole. */
const NOT_PUBLIC =
	blockListOf(`0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24
	192.168.0.0/16 198.18.0.0/15 224.0.0.0/3 ::/96 64:ff9b:1::/48 2001::/32 2002::/16 fc00::/7 fe80::/9 ff00::/8`);

/** A name that does not resolve here is left to the download, which fails or goes through a proxy. */
async function isPublic({ hostname }: URL): Promise<boolean> {
	const found = await lookup(hostname.replace(/^\[|\]$/g, ""), { all: true }).catch(() => []);
	// In development, a route loads pictures from its own server.
	const allowsLoopback = process.env.NODE_ENV === "development";
	return found.every(({ address, family }) => {
		const isIn = (list: BlockList): boolean => list.check(address, family === 6 ? "ipv6" : "ipv4");
		return !isIn(NOT_PUBLIC) || (allowsLoopback && isIn(LOOPBACK));
	});
}

/** Downloads from `hosts`, or without them from any public host. Each redirect is checked too. */
export async function publicDownloads(hosts: AllowedHosts | undefined): Promise<DownloadStore> {
	async function assertAllowed(url: URL, label: FileLabel): Promise<void> {
		if (hosts ? hosts.allows(url) : /^https?:$/.test(url.protocol) && (await isPublic(url))) return;
		const why = hosts ? "is not in allowedHosts" : "is not a public host. To use it, name it in allowedHosts";
		throw fileError("invalid-data", label, `leads to ${url.host}, which ${why}.`);
	}
	return {
		...(await downloadCache()),
		async fetch(url, label, signal) {
			const onRedirect = (target: URL): Promise<void> => assertAllowed(target, label);
			await onRedirect(new URL(url));
			return fetchFile(url, label, {
				seconds: TIMEOUT_SECONDS,
				signal,
				headers: { "user-agent": USER_AGENT },
				onRedirect,
			});
		},
	};
}
