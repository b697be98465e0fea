export { Fragment, type JSX, jsx, jsx as jsxs, jsx as jsxDEV } from "../html/elements/runtime.js";
