import type { CardDetail, CardList, CardSummary, Edit, EditResult } from "../protocol.js";

async function fetchJson<Result>(url: string, init?: RequestInit): Promise<Result | undefined> {
	const response = await fetch(url, init);
	if (response.status === 204) return undefined;
	const body = await response.json();
	if (!response.ok) throw new Error(body.error);
	return body;
}

/** Resolves to `undefined` if there has been no build since `revision`. */
export const fetchCards = (revision: string) =>
	fetchJson<CardList>(`api/cards?${new URLSearchParams({ revision })}`);

export const fetchCard = (id: string) =>
	fetchJson(`api/card?${new URLSearchParams({ id })}`) as Promise<CardDetail>;

export function sendEdit(edit: Edit): Promise<EditResult> {
	const init = {
		method: "POST",
		headers: { "content-type": "application/json" },
		body: JSON.stringify(edit),
	};
	return fetchJson("api/edit", init) as Promise<EditResult>;
}

export const imageUrl = ({ id, file }: CardSummary): string =>
	`api/image?${new URLSearchParams({ id, v: file?.hash ?? "" })}`;
