import path from "node:path";
import test from "ava";
import { candidatesFor, inWorkingDirectory, pathBelow } from "../../compiled/assets/locate.js";

test("a URL that leaves out its scheme is never looked for on a network share", (t) => {
	for (const src of ["//example.com/img/a.jpg", "/%2Fexample.com/img/a.jpg", "/%5Cexample.com/img/a.jpg"])
		for (const file of candidatesFor(src, { directories: [""] }))
			t.is(path.parse(file).root, path.resolve("/"), src);
});

test("a site URL stays inside the site's folder, whichever slashes it has", (t) => {
	for (const src of ["/../../a.jpg", "/img\\..\\..\\a.jpg", "/img%5C..%5C..%5Ca.jpg"])
		for (const file of candidatesFor(src, { directories: [], siteFiles: (url) => [inWorkingDirectory(url)] }))
			t.truthy(pathBelow(".", file), src);
});
