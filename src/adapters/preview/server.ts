import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { digest } from "../../core/digest.js";
import { messageOf, ShareCardError } from "../../core/errors.js";
import { mediaType } from "../../core/formats.js";
import { memo } from "../../core/memo.js";
import { semaphore } from "../../core/semaphore.js";
import { drawRequest } from "../../pipeline/draw-request.js";
import { readIfExists } from "../../pipeline/publish/write.js";
import { cardWithId, detailOf, listCards, listPagesWithoutCard, lookAsOptions } from "./cards.js";
import { applyEdit } from "./edit/apply.js";
import { readEdit } from "./edit/read.js";
import type { CardList } from "./protocol.js";
import type { PreviewedSite, SiteCard } from "./site.js";

const MAX_BODY_BYTES = 2 ** 20;
const BUILD_POLL_MS = 25;
const MEDIA_TYPES: Record<string, string> = { html: "text/html", css: "text/css", js: "text/javascript" };
const POLICY = "default-src 'self'; img-src 'self' data:; media-src 'self' data:; font-src data:";

interface Reply {
	status?: number;
	type?: string;
	body?: Buffer;
	headers?: Record<string, string>;
}

const json = (value: unknown, status = 200): Reply => ({
	status,
	type: "application/json",
	body: Buffer.from(JSON.stringify(value)),
});

async function readJsonBody(request: IncomingMessage): Promise<unknown> {
	const chunks: Buffer[] = [];
	let length = 0;
	// Read to the end even if the body is too long. Otherwise the error would not reach the client.
	for await (const chunk of request) {
		length += chunk.length;
		if (length <= MAX_BODY_BYTES) chunks.push(chunk);
	}
	// Guards against CSRF: a form on another site can post here, but not with this content type.
	if (!request.headers["content-type"]?.startsWith("application/json"))
		throw new ShareCardError("bad-request", "expected application/json");
	if (length > MAX_BODY_BYTES)
		throw new ShareCardError("over-limit", "the request is over the limit of 1 MB");
	try {
		return JSON.parse(Buffer.concat(chunks).toString());
	} catch (error) {
		throw new ShareCardError("bad-request", `expected JSON (${messageOf(error)})`);
	}
}

/** Part of each revision, because a changed config creates a new site whose builds count from zero again. */
const siteIds = new WeakMap<PreviewedSite, string>();
/** Cards are drawn one at a time, so that many requests cannot use much memory. */
const oneAtATime = semaphore(1);

/** While a build runs, its queues hold only some of the cards. A failed build never finishes, so it ends the wait too. */
async function untilBuilt({ pipelines, failure }: PreviewedSite, { socket }: IncomingMessage): Promise<void> {
	while (pipelines.some(({ isBuilding }) => isBuilding) && !failure() && !socket.destroyed)
		await setTimeout(BUILD_POLL_MS);
}

function listReply(site: PreviewedSite, known: string | null): Reply {
	const failure = site.failure();
	const siteId = memo(siteIds, site, (): string => randomUUID());
	const revision = digest(JSON.stringify([siteId, site.pipelines.map((each) => each.revision), failure]));
	if (revision === known) return { status: 204 };
	const shown = failure ? { ...site, pipelines: [] } : site;
	const list: CardList = {
		revision,
		project: digest(process.cwd()),
		failure,
		messages: site.messages ?? [],
		cards: listCards(shown),
		withoutCard: listPagesWithoutCard(shown),
		look: lookAsOptions(shown),
	};
	return json(list);
}

async function imageReply(
	{ pipeline, request }: SiteCard,
	version: string | null,
): Promise<Reply | undefined> {
	const { written, planned } = pipeline.queue.outcomeOf(request.url) ?? {};
	const draw = async (): Promise<Buffer> => {
		const { planner } = pipeline.build;
		return (await drawRequest(request, await planner.plan(request), planner)).data;
	};
	const body = planned ? await oneAtATime(draw) : readIfExists(written?.path ?? "");
	// A URL with the card's hash always gives the same picture, which saves drawing it again for each view of the gallery.
	const headers: Reply["headers"] =
		version === pipeline.queue.delivered(request.url)?.hash
			? { "cache-control": "private, max-age=3600" }
			: {};
	return body && { type: mediaType(request.spec.design.format), body, headers };
}

async function apiReply(
	request: IncomingMessage,
	name: string,
	query: URLSearchParams,
	site: PreviewedSite,
): Promise<Reply | undefined> {
	if (name === "edit" && request.method !== "POST")
		throw new ShareCardError("bad-request", "expected a POST request");
	const edit = name === "edit" ? readEdit(await readJsonBody(request)) : undefined;
	await untilBuilt(site, request);
	for (const { queue } of site.pipelines) await queue.resolveAll();
	if (name === "cards") return listReply(site, query.get("revision"));
	if (site.failure()) throw new ShareCardError("cards-failed", "the last build failed");
	const card = cardWithId(site, edit?.id ?? query.get("id") ?? undefined);
	if (edit) return json(await oneAtATime(() => applyEdit(site, card, edit)));
	return name === "card" ? json(detailOf(card, site)) : imageReply(card, query.get("v"));
}

function fileReply(name: string): Reply | undefined {
	const [file, extension = ""] = /^[a-z-]+\.(html|css|js)$/.exec(name || "index.html") ?? [];
	const body = file ? readIfExists(fileURLToPath(new URL(`client/${file}`, import.meta.url))) : undefined;
	return body && { type: `${MEDIA_TYPES[extension]}; charset=utf-8`, body };
}

async function replyTo(
	request: IncomingMessage,
	name: string,
	query: URLSearchParams,
	site: PreviewedSite,
): Promise<Reply> {
	const [, api] = /^api\/(cards|card|image|edit)$/.exec(name) ?? [];
	const reply = api ? await apiReply(request, api, query, site) : fileReply(name);
	return reply ?? json({ error: "not found" }, 404);
}

/** Answers a request whose URL starts with `root`. */
export async function servePreview(
	request: IncomingMessage,
	response: ServerResponse,
	root: string,
	site: PreviewedSite,
): Promise<void> {
	const [, name, query] = /^(?:\/([^?]*))?\??(.*)$/s.exec(request.url?.slice(root.length) ?? "") ?? [];
	const reply: Reply =
		name === undefined
			? { status: 302, headers: { location: `${root}/` } }
			: await replyTo(request, name, new URLSearchParams(query), site).catch((error: unknown) =>
					json({ error: messageOf(error) }, error instanceof ShareCardError ? 400 : 500),
				);
	response.statusCode = reply.status ?? 200;
	const headers = {
		"content-type": reply.type,
		"cache-control": "no-store",
		"content-security-policy": POLICY,
		"x-content-type-options": "nosniff",
		...reply.headers,
	};
	for (const [header, value] of Object.entries(headers)) if (value) response.setHeader(header, value);
	// Send bytes: the dev server injects its reload script into HTML strings, and a reload would lose the edits.
	response.end(reply.body);
}
