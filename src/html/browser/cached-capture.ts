import type { FileInfoCache } from "../../assets/file-info.js";
import type { Picture } from "../../assets/picture-file.js";
import { digest } from "../../core/digest.js";
import { VERSIONS } from "../../core/versions.js";
import { type Answer, answerTo } from "./resources.js";
import type { Shot, Visit } from "./shot.js";

// Only a browser can tell which files a page loads. So the first visit notes them, and later builds open the same files
// themselves. If none has changed, the page would load the same again, and its hash is known with no browser.

export interface PlannedCapture extends Pick<Visit, "moves" | "characters"> {
	/** A digest of the view, and of every file that the page loaded. */
	identity: string;
	warnings: string[];
	/** Returns the screenshot that was taken during planning, or else takes one now. */
	picture(): Promise<Picture>;
}

const MAX_FILE_WARNINGS = 20;

function identityOf(view: string, answers: Answer[]): string {
	const files = answers.flatMap((answer) =>
		typeof answer === "string" ? [] : `${answer.key} ${answer.digest}`,
	);
	return digest(JSON.stringify([view, [...new Set(files)].sort()]));
}

function pictureOf(png: Buffer, label: string): Picture {
	const size = { width: png.readUInt32BE(16), height: png.readUInt32BE(20) };
	return { ...size, label, format: "png", digest: digest(png), textColor: "#000000", read: () => png };
}

export async function planCapture(shot: Shot, fileInfo: FileInfoCache): Promise<PlannedCapture> {
	const { label, resources } = shot;
	const view = digest(JSON.stringify([VERSIONS.browser, shot.view]));
	const key = `visit:${view}`;
	const take = async () => (await import("./capture.js")).capture(shot);

	let visit = fileInfo.get<Visit & { identity: string }>(key);
	let answers = await Promise.all((visit?.requests ?? []).map((address) => answerTo(resources, address)));
	let png: Buffer | undefined;
	if (visit?.identity !== identityOf(view, answers)) {
		const taken = await take();
		({ png, answers } = taken);
		visit = { ...taken.visit, identity: identityOf(view, answers) };
		fileInfo.set(key, visit);
	}
	const fileWarnings = [...new Set(answers.filter((answer) => typeof answer === "string"))];
	return {
		identity: visit.identity,
		moves: visit.moves,
		characters: visit.characters,
		warnings: [...fileWarnings.slice(0, MAX_FILE_WARNINGS), ...visit.warnings].map(
			(each) => `${label}: ${each}`,
		),
		async picture() {
			// A build keeps its plans, and must not keep every picture with them.
			const taken = png ?? (await take()).png;
			png = undefined;
			return pictureOf(taken, label);
		},
	};
}
