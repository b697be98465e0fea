import { optionError, ShareCardError } from "../../core/errors.js";

/** The command line is wrong, which gives exit code 2. */
export const usageError = (message: string, option?: string): ShareCardError =>
	new ShareCardError("usage", message, { option });

/** A usage error that reads `--flag: finding`. */
export const flagError = (flag: string, finding: string): ShareCardError =>
	optionError("usage", flag, finding);

/** A data file, or a row of it, is wrong. */
export const dataError = (message: string): ShareCardError => new ShareCardError("invalid-data", message);
