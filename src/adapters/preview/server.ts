import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { fileURLToPath } from "node:url";
import { drawCard } from "../../card/draw-lazily.js";
import { messageOf, ShareCardError } from "../../core/errors.js";
import { mediaType } from "../../core/formats.js";
import { memo } from "../../core/memo.js";
import { semaphore } from "../../core/semaphore.js";
import { readIfExists } from "../../pipeline/publish/write.js";
import {
	cardWithId,
	detailOf,
	listCards,
	listPagesWithoutCard,
	lookAsOptions,
	type PreviewedSite,
} from "./cards.js";
import { applyEdit } from "./edit.js";
import type { CardList } from "./protocol.js";
import { readEdit } from "./read-edit.js";

const MAX_BODY_BYTES = 2 ** 20;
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

async function replyTo(
	request: IncomingMessage,
	name: string,
	query: URLSearchParams,
	site: PreviewedSite,
): Promise<Reply> {
	if (name === "api/edit") {
		if (request.method !== "POST") throw new ShareCardError("bad-request", "expected a POST request");
		const edit = readEdit(await readJsonBody(request));
		return json(await oneAtATime(() => applyEdit(cardWithId(site, edit.id), edit)));
	}
	if (name === "api/cards") {
		const siteId = memo(siteIds, site, (): string => randomUUID());
		const revision = [siteId, ...site.pipelines.map((pipeline) => pipeline.revision)].join("-");
		if (query.get("revision") === revision) return { status: 204 };
		const list: CardList = {
			revision,
			cards: listCards(site),
			withoutCard: listPagesWithoutCard(site),
			look: lookAsOptions(site),
		};
		return json(list);
	}
	const id = query.get("id") ?? undefined;
	if (name === "api/card") return json(detailOf(cardWithId(site, id), site));
	if (name === "api/image") {
		const { pipeline, request: card } = cardWithId(site, id);
		const { written, planned } = pipeline.queue.outcomeOf(card.url) ?? {};
		const body = planned
			? (await oneAtATime(async () => drawCard(await pipeline.build.planner.plan(card)))).data
			: readIfExists(written?.path ?? "");
		if (body) return { type: mediaType(card.spec.design.format), body };
	}
	const [file = "", extension = ""] = /^[a-z-]+\.(html|css|js)$/.exec(name || "index.html") ?? [];
	const body = file ? readIfExists(fileURLToPath(new URL(`client/${file}`, import.meta.url))) : undefined;
	return body
		? { type: `${MEDIA_TYPES[extension]}; charset=utf-8`, body }
		: json({ error: "not found" }, 404);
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
