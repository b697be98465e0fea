import { DownloadError } from "../../assets/download.js";
import { isSlot } from "../../card/design/content.js";
import type { ResolvedDesign } from "../../card/design/variants.js";
import { ShareCardError } from "../../core/errors.js";
import { Refusal } from "../../pipeline/signed-url/refusal.js";
import { StrayRedirect } from "./downloads.js";

// Which faults are the request's. The core's messages may hold paths and addresses, so none is passed on.

/** For a fault in something that `parameter` names. */
export function refusalOf(error: unknown, parameter: string): Refusal {
	if (error instanceof StrayRedirect)
		return new Refusal(`${parameter}: it redirects to a host that is not in allowedHosts.`);
	if (!(error instanceof DownloadError))
		return new Refusal(`${parameter}: it cannot be drawn. Check the file.`);
	const { status } = error;
	if (!status) return new Refusal(`${parameter}: its server did not answer in time.`, 502);
	if (status < 300) return new Refusal(`${parameter}: it is over the limit for a download.`);
	return new Refusal(`${parameter}: its server answered ${status}.`, status < 500 ? 400 : 502);
}

/** `named` has the parameter of each URL that the request brought. Any other error comes back as it is. */
export function blamed(
	error: unknown,
	named: Map<string, string>,
	design: ResolvedDesign | undefined,
): unknown {
	if (error instanceof Refusal || !(error instanceof ShareCardError)) return error;
	const { message } = error;
	for (const [url, parameter] of named) if (message.includes(`"${url}"`)) return refusalOf(error, parameter);
	const code = design?.leaves.find(
		(leaf) => leaf.layer.type === "qr" && isSlot(leaf) && message.startsWith(`${leaf.names.content}:`),
	);
	return code ? new Refusal(`${code.layer.name ?? "texts"}: it does not fit in a QR code.`) : error;
}
