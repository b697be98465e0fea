import shareCard from "eleventy-plugin-share-card";

export default function (eleventyConfig) {
	eleventyConfig.addPlugin(shareCard, { auto: true, siteUrl: "https://plinth.example.net" });

	eleventyConfig.addPassthroughCopy("style.css");
	eleventyConfig.addPassthroughCopy("img");
	eleventyConfig.addPassthroughCopy({
		"../../node_modules/@fontsource/oswald/files/oswald-latin-400-normal.woff2": "fonts/oswald-400.woff2",
		"../../node_modules/@fontsource/oswald/files/oswald-latin-600-normal.woff2": "fonts/oswald-600.woff2",
		"../../node_modules/@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-normal.woff2":
			"fonts/source-serif-4.woff2",
	});
}
