import { toHex } from "../css/color.js";
import { parsed } from "./values.js";

export const color = parsed('a CSS colour, such as "#1d2433" or "tomato"', toHex);
