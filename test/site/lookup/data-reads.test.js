import test from "ava";
import { DataReads } from "../../../compiled/site/lookup/data-reads.js";

/** Whether two objects count as the same, once `read` has looked at the first. */
function countAsSame(read, first, second) {
	const reads = new DataReads();
	read(reads.watch(first));
	const stored = new DataReads(JSON.parse(JSON.stringify(reads.reads)));
	return reads.digestOf(first) !== "" && reads.digestOf(first) === stored.digestOf(second);
}

test("data that was not read may change, such as the time of the build beside the site's name", (t) => {
	const site = (builtAt) => ({ site: { name: "Clay", builtAt, year: () => 2026 }, collections: { all: [] } });
	t.true(countAsSame((data) => data.site.name, site(new Date(1)), site(new Date(2))));
	t.true(countAsSame(Object.getOwnPropertyNames, { a: 1 }, { a: 2 }));
});

test("any way of reading data makes a change to it count", (t) => {
	const cases = {
		value: [(data) => data.a.b, { a: { b: 1 } }, { a: { b: 2 } }],
		type: [(data) => data.a, { a: 1 }, { a: "1" }],
		date: [(data) => data.a, { a: new Date(0) }, { a: new Date(0).toISOString() }],
		missing: [(data) => data.a?.b, {}, { a: { b: 1 } }],
		unset: [(data) => Object.hasOwn(data, "a"), {}, { a: undefined }],
		in: [(data) => "a" in data, {}, { a: 1 }],
		keys: [Object.keys, { a: 1, b: 1 }, { b: 1, a: 1 }],
		spread: [(data) => ({ ...data }).a.b, { a: { b: 1 } }, { a: { b: 2 } }],
		json: [JSON.stringify, { a: { b: [{ c: 1 }] } }, { a: { b: [{ c: 2 }] } }],
		descriptor: [
			(data) => Object.getOwnPropertyDescriptors(data).a.value.b,
			{ a: { b: 1 } },
			{ a: { b: 2 } },
		],
		list: [(data) => data.a[0].b, { a: [{ b: 1 }] }, { a: [{ b: 2 }] }],
		set: [(data) => [...data.a], { a: new Set([1]) }, { a: new Set([2]) }],
		frozen: [(data) => data.a.b, Object.freeze({ a: { b: 1 } }), Object.freeze({ a: { b: 2 } })],
		inherited: [(data) => data.constructor, {}, { constructor: "Ada" }],
	};
	for (const [name, [read, first, second]] of Object.entries(cases)) {
		t.true(countAsSame(read, first, first), name);
		t.false(countAsSame(read, first, second), name);
	}
});

test("data that holds code, or leads back to itself, never counts as the same", (t) => {
	const circle = [];
	circle.push(circle);
	const throwing = {
		get a() {
			throw new Error("too early");
		},
	};
	for (const data of [{ a: () => 1 }, { a: new URL("https://example.com") }, { a: circle }, throwing])
		t.false(countAsSame((each) => "a" in each, data, data));
});
