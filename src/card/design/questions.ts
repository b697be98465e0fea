import { plainText } from "../../text/clean.js";
import { contentAsText } from "../content/format.js";
import type { KeyedFacts } from "../picture-facts.js";
import type { TemplateContext } from "./options.js";

type Answers = Pick<TemplateContext, "lengthOf" | "pictureOf">;

type PictureName = Parameters<Answers["pictureOf"]>[0];

export type KnownPictures = Partial<Record<PictureName, KeyedFacts | undefined>>;

const LENGTH_STEP = 10;
/** A longer text is cut on any card, so its length no longer matters. */
const LONGEST = 600;
const WIDE = /[\u1100-\u11ff\u2e80-\ud7af\uff00-\uff60]/g;

/** The length is rounded, so that many cards can share one resolved design. */
export function roughLength(content: unknown): number {
	const text = plainText(contentAsText(content).slice(0, 2 * LONGEST));
	const length = text.length + (text.match(WIDE)?.length ?? 0);
	return Math.min(LONGEST, Math.ceil(length / LENGTH_STEP) * LENGTH_STEP);
}

/** Remembers what a design's templates have asked about cards. Two cards with the same answers get the same layers. */
export class ContentQuestions {
	readonly #lengths = new Set<string>();
	readonly #pictures = new Set<PictureName>();

	get areAboutPictures(): boolean {
		return this.#pictures.size > 0;
	}

	/** Wraps `inputs`, so that each call of `lengthOf` or `pictureOf` is recorded. */
	watch<Inputs extends Answers>(inputs: Inputs): Inputs {
		return {
			...inputs,
			lengthOf: (name) => this.#lengths.add(name) && inputs.lengthOf(name),
			pictureOf: (name) => this.#pictures.add(name) && inputs.pictureOf(name),
		};
	}

	/** A card's answers to all the questions so far, as plain data. */
	answers({ lengthOf, pictureOf }: Answers): unknown {
		return [
			Array.from(this.#lengths, (name) => lengthOf(name)),
			Array.from(this.#pictures, (name) => pictureOf(name)),
		];
	}
}
