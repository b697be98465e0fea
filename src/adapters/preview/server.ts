import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { fileURLToPath } from "node:url";
import { drawCard } from "../../card/draw-lazily.js";
import { messageOf, optionError, ShareCardError, show } from "../../core/errors.js";
import { mediaType } from "../../core/formats.js";
import { memo } from "../../core/memo.js";
import { semaphore } from "../../core/semaphore.js";
import { readIfExists } from "../../pipeline/publish/write.js";
import {
	detailOf,
	findCard,
	type KnownCard,
	listCards,
	listPagesWithoutCard,
	type PreviewedSite,
} from "./cards.js";
import { applyEdit } from "./edit.js";
import type { CardList } from "./protocol.js";
import { readEdit } from "./read-edit.js";

const MOST_BODY_BYTES = 2 ** 20;
const PAGE_FILES: Record<string, string> = { html: "text/html", css: "text/css", js: "text/javascript" };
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

async function readJson(request: IncomingMessage): Promise<unknown> {
	const chunks: Buffer[] = [];
	let length = 0;
	// Read to the end even when it is too long, or the refusal would not reach the sender.
	for await (const chunk of request) {
		length += chunk.length;
		if (length <= MOST_BODY_BYTES) chunks.push(chunk);
	}
	// A form on another site can post here, but not with this type.
	if (!request.headers["content-type"]?.startsWith("application/json"))
		throw new ShareCardError("bad-request", "expected application/json");
	if (length > MOST_BODY_BYTES)
		throw new ShareCardError("over-limit", "the request is over the limit of 1 MB");
	try {
		return JSON.parse(Buffer.concat(chunks).toString());
	} catch (error) {
		throw new ShareCardError("bad-request", `expected JSON (${messageOf(error)})`);
	}
}

function cardWithId(site: PreviewedSite, id: string | null): KnownCard {
	const card = findCard(site, id ?? "");
	if (!card)
		throw optionError(
			"bad-request",
			"id",
			`expected the URL of one of the site's cards, got ${show(id ?? undefined)}`,
		);
	return card;
}

/** A changed config makes a new site, whose builds count from zero again. */
const siteIds = new WeakMap<PreviewedSite, string>();
/** Edits are drawn one at a time, so that many requests cannot add up to much memory. */
const inTurn = semaphore(1);

async function route(
	request: IncomingMessage,
	name: string,
	query: URLSearchParams,
	site: PreviewedSite,
): Promise<Reply> {
	if (name === "api/edit") {
		if (request.method !== "POST") throw new ShareCardError("bad-request", "expected a POST request");
		const edit = readEdit(await readJson(request));
		return json(await inTurn(() => applyEdit(cardWithId(site, edit.id), edit)));
	}
	if (name === "api/cards") {
		const revision = [
			memo(siteIds, site, (): string => randomUUID()),
			...site.pipelines.map((pipeline) => pipeline.revision),
		].join("-");
		return query.get("revision") === revision
			? { status: 204 }
			: json({
					revision,
					cards: listCards(site),
					withoutCard: listPagesWithoutCard(site),
				} satisfies CardList);
	}
	if (name === "api/card") return json(detailOf(cardWithId(site, query.get("id")), site));
	if (name === "api/image") {
		const { pipeline, request: card } = cardWithId(site, query.get("id"));
		const { written, served } = pipeline.queue.outcomeOf(card.url) ?? {};
		const body = served
			? (await inTurn(async () => drawCard(await pipeline.build.planner.plan(card)))).data
			: readIfExists(written?.path ?? "");
		if (body) return { type: mediaType(card.spec.design.format), body };
	}
	const [file = "", extension = ""] = /^[a-z-]+\.(html|css|js)$/.exec(name || "index.html") ?? [];
	const body = file ? readIfExists(fileURLToPath(new URL(`client/${file}`, import.meta.url))) : undefined;
	return body ? { type: `${PAGE_FILES[extension]}; charset=utf-8`, body } : json({ error: "not found" }, 404);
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
			: await route(request, name, new URLSearchParams(query), site).catch((error: unknown) =>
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
	// As bytes, since the dev server puts its reload script into any HTML string, and a reload would lose the edits.
	response.end(reply.body);
}
