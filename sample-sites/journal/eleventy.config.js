import shareCard from "eleventy-plugin-share-card";

export default function (eleventyConfig) {
	eleventyConfig.addPlugin(shareCard, { auto: true, siteUrl: "https://windowsill.example.org" });

	eleventyConfig.addPassthroughCopy("style.css");
	eleventyConfig.addPassthroughCopy("mark.svg");
	eleventyConfig.addPassthroughCopy({
		"../../node_modules/@fontsource-variable/fraunces/files/fraunces-latin-wght-normal.woff2":
			"fonts/fraunces.woff2",
		"../../node_modules/@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-normal.woff2":
			"fonts/source-serif-4.woff2",
	});
}
