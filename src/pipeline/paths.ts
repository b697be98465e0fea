import path from "node:path";

/** For a path that is stored, hashed or reported, and so must be the same on every system. Windows accepts this form too. */
export const withForwardSlashes = (file: string): string => file.replaceAll(path.sep, "/");
