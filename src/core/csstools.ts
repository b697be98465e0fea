// Options are checked synchronously, so these packages must be loaded with `require`. They are ES modules, which
// AWS Lambda's Node refuses to require, so the build bundles this file into plain CommonJS.

export * as calc from "@csstools/css-calc";
export * as colors from "@csstools/css-color-parser";
export * as parser from "@csstools/css-parser-algorithms";
export * as tokenizer from "@csstools/css-tokenizer";
