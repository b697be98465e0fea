// Everything that needs the HTML parser. It is imported at first use, so a site without tags never loads the parser.

export { readHead } from "./html/head.js";
export { readHeadings } from "./html/heading.js";
export { retraction } from "./tags/retract.js";
