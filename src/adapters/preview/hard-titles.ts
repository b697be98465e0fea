import type { Settings } from "../../card/design/schema.js";
import type { HardTitle } from "./protocol.js";

interface Sample extends Pick<Settings, "lang" | "direction"> {
	title: string;
	/** Replaces the card's description, if it has one. */
	description?: string;
}

const ENGLISH = { lang: "en", direction: "ltr" } as const;

/** Titles that often break a design. The editor can show a card with each of them. */
export const HARD_TITLES: Record<HardTitle, Sample> = {
	Long: {
		...ENGLISH,
		title:
			"Everything that we learned about internationalisation from moving eleven thousand pages in a single weekend",
	},
	Short: { ...ENGLISH, title: "Hi" },
	"Right to left": {
		lang: "ar",
		direction: "rtl",
		title: "كيف نقلنا موقعنا إلى Eleventy في يومين",
		description: "ما تعلمناه عن الخطوط والصور وسرعة البناء",
	},
	Japanese: {
		lang: "ja",
		direction: "ltr",
		title: "週末だけでサイトを引っ越して分かったこと",
		description: "フォントと画像、そしてビルドの速さについて",
	},
	Emoji: { ...ENGLISH, title: "We shipped it 🚀 Thank you all 👩🏽‍💻🇧🇷🎉" },
};
