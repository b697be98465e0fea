import test from "ava";

export const IS_WINDOWS = process.platform === "win32";

/** `test`, for what Windows does not have. */
export const onPosix = IS_WINDOWS ? test.skip : test;

/** Gives the paths in a text forward slashes on Windows. A message that quotes a path doubles each backslash. */
export const withSlashes = (text) => (IS_WINDOWS ? text.replace(/\\+/g, "/") : text);
