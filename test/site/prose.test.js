import test from "ava";
import { fromProse } from "../../compiled/site/data/prose.js";

test("Markdown and HTML become one paragraph of a card's markup", (t) => {
	for (const [written, expected] of [
		["<p>First.</p>", "First."],
		['<p class="lead">One <em>two</em>.</p>\n<p>Three<img src="a.png">.</p>', "One <em>two</em>.   Three ."],
		["__Two words__<hr/><p>a</p>", "<strong>Two words</strong>  a"],
		["<p>An excerpt that was cut", "An excerpt that was cut"],
		[
			"**bold**, *slanted*, _also_ and ***both***",
			"<strong>bold</strong>, <em>slanted</em>, <em>also</em> and <strong><em>both</em></strong>",
		],
		['**[A link](https://a.example/b_(c)_d "Title")** ![](a.png)', "<strong>A link</strong>"],
		[
			"Use `<p>` and `</p>`, or ``a`*b*``",
			"Use <code>&lt;p></code> and <code>&lt;/p></code>, or <code>a`*b*</code>",
		],
		["## Wrapped by\r\n  hand\n\n> twice\n", "Wrapped by hand twice"],
		["日本語の\n**文章**です。\n改行", "日本語の <strong>文章</strong>です。改行"],
		["It is ~~not~~ done", "It is <s>not</s> done"],
		[String.raw`\*not\* slanted`, "*not* slanted"],
	])
		t.is(fromProse(written), expected);
});

test("signs that are not markup stay as typed", (t) => {
	for (const text of [
		"2 * 3 * 4 and 2*3*4",
		"__init__, snake_case_name and _private_var",
		"The <dialog> and <div> elements, and Array<T>",
		"<p> is for paragraphs",
		"Why <p>a</p>, <img src=x> and <!-- this --> differ",
		"*args and **kwargs",
		"src/**/*.js, **/*.md and *.css",
		"list[0](x) and [WIP] (soon)",
		"# 1 with a ` and ~~ ~5 or ~6",
		'<a href="/a_b_/">x</a>',
	])
		t.is(fromProse(text), text);
});
