// All that needs the HTML parser, which a site without tags never loads.

export { readHead } from "./html/head.js";
export { readHeadings } from "./html/heading.js";
export { retraction } from "./tags/retract.js";
