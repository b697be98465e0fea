import test from "ava";
import * as v from "valibot";
import { allowedHosts } from "../../../compiled/assets/hosts.js";
import { AllowedHosts } from "../../../compiled/pipeline/signed-url/hosts.js";

// Only names are compared here. Nothing is fetched.
const hosts = new AllowedHosts(
	v.parse(allowedHosts, ["CDN.test", "*.pictures.test", "one.test:8080", "https://plain.test/"]),
	"https://site.test/blog",
);

test("a host is allowed by its whole name, its subdomains or its port", (t) => {
	const allowed = {
		"http://cdn.test:81/a": "http://cdn.test:81/a",
		"//a.b.pictures.test/a": "https://a.b.pictures.test/a",
		"http://one.test:8080": "http://one.test:8080/",
		"https://plain.test:443/a": "https://plain.test/a",
		"/img/a.jpg": "https://site.test/blog/img/a.jpg",
		"/blog/img/a.jpg": "https://site.test/blog/img/a.jpg",
	};
	for (const [address, url] of Object.entries(allowed)) t.is(hosts.urlFor(address, "image"), url);
});

test("a name that only looks like an allowed one is refused", (t) => {
	for (const address of [
		"https://cdn.test.other.test/",
		"https://xcdn.test/",
		"https://xpictures.test/",
		"https://pictures.test/",
		"https://cdn.test@other.test/",
		"https://other.test\\@cdn.test/",
		"https://user:word@cdn.test/",
		"http://one.test/",
		"https://plain.test:8443/",
		"https://site.test:8443/",
		"//other.test/a.jpg",
		"/\\other.test/a.jpg",
		"ftp://cdn.test/a",
		"img/a.jpg",
	])
		t.throws(() => hosts.urlFor(address, "image"), { message: /^image: / }, address);
	t.is(new URL(hosts.urlFor("/\t/other.test/a.jpg", "image")).host, "site.test");
});
