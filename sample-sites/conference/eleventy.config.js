import shareCard from "eleventy-plugin-share-card";

export default function (eleventyConfig) {
	eleventyConfig.addPlugin(shareCard, { auto: true, siteUrl: "https://hardreset.example.com" });

	eleventyConfig.addPassthroughCopy("style.css");
	eleventyConfig.addPassthroughCopy({
		"../../node_modules/@fontsource-variable/space-grotesk/files/space-grotesk-latin-wght-normal.woff2":
			"fonts/space-grotesk.woff2",
	});
}
