import test from "ava";

export const IS_WINDOWS = process.platform === "win32";

/** `test`, for what Windows does not have. */
export const onPosix = IS_WINDOWS ? test.skip : test;
