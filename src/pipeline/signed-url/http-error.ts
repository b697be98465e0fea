import { ShareCardError } from "../../core/errors.js";

/** A request that gets no card. Its message is for the sender, so it says nothing of the server. */
export class HttpError extends ShareCardError {
	constructor(
		message: string,
		readonly status = 400,
	) {
		super("bad-request", message);
	}
}
