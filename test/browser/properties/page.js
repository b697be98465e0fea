import path from "node:path";
import { pathToFileURL } from "node:url";
import { MONO, ROOT } from "../../support/files.js";
import { GROUPS } from "./cases.js";

export const CELL = { width: 150, height: 100 };
export const COLUMNS = 10;

const quoted = (text) => `"${text.replaceAll("\n", "\\a ")}"`;
const FILTER = '<svg width=0 height=0><filter id=flood><feFlood flood-color="red"/></filter></svg>';
const SIBLING = "<u></u>";

/** The markup of each kind of box. The inline one wraps, and the pseudo-element mostly does not. */
export const BOXES = {
	block: ({ content = "Hg two" }) => `${SIBLING}<div class=it>${content}</div>${SIBLING}`,
	"flex item": ({ content = "Hg two" }) => `<span class=it>${content}</span>${SIBLING}`,
	inline: ({ content = "Hg two and then more" }) => `ab <span class=it>${content}</span> cd`,
	"pseudo-element": () => " cd",
	picture: ({ src = "picture.png" }) => `ab <img class=it src=${src}> cd`,
};

/** The lines of the inline box are far enough apart that its borders do not overlap. */
const PARENTS = { "flex item": "display: flex", inline: "line-height: 42px" };

const declarationsIn = (css) =>
	css
		.trim()
		.split(/\n\s*/)
		.flatMap((line) => {
			const [name, values] = line.split(/: (.*)/);
			return values.split(" | ").map((value) => ({
				declaration: `${name}: ${value.replace(/^!/, "")}`,
				warns: value.startsWith("!"),
			}));
		});

/** Every declaration on every kind of box. An empty declaration gives the baseline, which the others must differ from. */
export const CASES = Object.keys(BOXES).flatMap((box) =>
	GROUPS
		// A pseudo-element and a picture hold no elements.
		.filter(({ content }) => !content?.includes("<") || !/pseudo|picture/.test(box))
		.flatMap((group) =>
			[{ declaration: "" }, ...declarationsIn(group.css)].map((each) => ({ ...each, group, box })),
		),
);

const inPackage = (file) => pathToFileURL(path.join(ROOT, "node_modules", file));
const face = (family, file, more = "") =>
	`@font-face { font-family: "${family}"; src: url(${file}); ${more} }`;
const VARIABLE = "font-weight: 100 900";

const SHARED = `
	${face("Inter", inPackage("inter-ui/variable/InterVariable.woff2"), VARIABLE)}
	${face("Inter", inPackage("inter-ui/variable/InterVariable-Italic.woff2"), `${VARIABLE}; font-style: italic`)}
	${face("JetBrains Mono", inPackage("@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2"), VARIABLE)}
	${face("Source Serif 4", inPackage("@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-normal.woff2"), VARIABLE)}
	${face("Stretchy", inPackage("@fontsource-variable/noto-sans-hebrew/files/noto-sans-hebrew-latin-wdth-normal.woff2"), `${VARIABLE}; font-stretch: 62.5% 100%`)}
	${face("Plain", pathToFileURL(MONO))}
	html { font: 600 16px / 20px Inter; color: #014; background: #fff; overflow: hidden; text-rendering: geometricPrecision }
	body { margin: 0 }
	section { position: absolute; width: ${CELL.width}px; height: ${CELL.height}px; overflow: hidden; background: #fff }
	main { position: absolute; inset: 10px; height: 80px }
	i, u { display: block; width: 20px; height: 12px; background: #084 }
	u { float: var(--float); flex: none; background: #a5c }
	.tall { height: 24px; background: #c40 }
	.row { display: table-row } .td { display: table-cell; border: 3px solid } .caption { display: table-caption }`;

function cssOf({ group, declaration, box }, index) {
	const parent = `#c${index} main`;
	const isPseudo = box === "pseudo-element";
	const content = isPseudo ? `content: ${quoted(group.content ?? "Hg two")};` : "";
	return `
		#c${index} { left: ${(index % COLUMNS) * CELL.width}px; top: ${Math.floor(index / COLUMNS) * CELL.height}px }
		${parent} { ${PARENTS[box] ?? ""}; ${group.parent ?? ""} }
		${parent}${isPseudo ? "::before" : " .it"} { ${content} background-color: #fd6; ${group.own ?? ""}; ${declaration} }`;
}

/** A page with a cell for each case. The rules of the case at index 7 start with `#c7`. */
export function pageOf(cases) {
	const cells = cases.map(
		({ group, box }, index) => `<section id=c${index}><main>${BOXES[box](group)}</main></section>`,
	);
	return `<!doctype html><meta charset="utf-8"><style>${SHARED}${cases.map(cssOf).join("")}</style>${FILTER}${cells.join("")}`;
}
