import { DownloadError } from "../../assets/download.js";
import type { ResolvedDesign } from "../../card/design/resolve.js";
import { isSlot } from "../../card/design/slots.js";
import { hasCode, ShareCardError } from "../../core/errors.js";
import { HttpError } from "../../pipeline/signed-url/http-error.js";

// Decides which errors the request caused. The original messages may hold paths and addresses, so none is sent.

/** The HTTP error for a failure to download or draw the file that `parameter` names. */
export function fileHttpError(error: unknown, parameter: string): HttpError {
	if (hasCode(error, "redirect-not-allowed"))
		return new HttpError(`${parameter}: it redirects to a host that is not in allowedHosts.`);
	if (!(error instanceof DownloadError))
		return new HttpError(`${parameter}: it cannot be drawn. Check the file.`);
	const { status } = error;
	if (!status) return new HttpError(`${parameter}: its server did not answer in time.`, 502);
	if (status < 300) return new HttpError(`${parameter}: it is over the limit for a download.`);
	return new HttpError(`${parameter}: its server answered ${status}.`, status < 500 ? 400 : 502);
}

/** Returns an `HttpError` if the request caused `error`, or else `error`. `parameters` maps URLs to their names. */
export function toHttpError(
	error: unknown,
	parameters: Map<string, string>,
	design: ResolvedDesign,
): unknown {
	if (!(error instanceof ShareCardError)) return error;
	const parameter = error.source && parameters.get(error.source);
	if (parameter) return fileHttpError(error, parameter);
	const qr =
		hasCode(error, "qr-too-long") &&
		design.leaves.find((leaf) => isSlot(leaf) && leaf.names.content === error.option);
	return qr ? new HttpError(`${qr.layer.name ?? "texts"}: it does not fit in a QR code.`) : error;
}
