import { readFileSync, truncateSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import sharp from "sharp";
import { drawLayers } from "../support/cards.js";
import { ROOT, temporaryFile } from "../support/files.js";
import {
	assertColor,
	BLUE,
	difference,
	GREEN,
	halves,
	iconFile,
	inkPoints,
	plain,
	RED,
} from "../support/pixels.js";

const onCard = (t, name, bytes, design) =>
	drawLayers([], [], { baseImagePath: temporaryFile(t, name, bytes), ...design });

test("a phone photo stands upright, and passes on no metadata", async (t) => {
	const exif = {
		IFD0: { Make: "Secret Camera" },
		IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 0/1" },
	};
	const photo = await halves().withExif(exif).withMetadata({ orientation: 6 }).jpeg().toBuffer();
	t.true(photo.includes("Secret Camera"));
	for (const format of ["jpeg", "png", "webp"]) {
		const card = await onCard(t, "PHOTO.JPG", photo, {
			format,
			imageWidth: undefined,
			imageHeight: undefined,
		});
		t.like(card, { width: 100, height: 200 });
		assertColor(t, card.pixels.at(50, 10), RED);
		assertColor(t, card.pixels.at(50, 190), BLUE);
		t.like(await sharp(card.data).metadata(), { exif: undefined, xmp: undefined, icc: undefined });
	}
	const { svg } = await onCard(t, "PHOTO.JPG", photo, { format: "svg" });
	t.false(Buffer.from(/base64,([^"]+)/.exec(svg)[1], "base64").includes("Secret Camera"));
});

test("a photo in each of EXIF's eight orientations is cropped and placed as the upright one is", async (t) => {
	const corners = Buffer.from([...RED, ...GREEN, ...BLUE, 0, 0, 0]);
	const stored = sharp(corners, { raw: { width: 2, height: 2, channels: 3 } }).resize(480, 240, {
		fit: "fill",
	});
	for (let orientation = 1; orientation <= 8; orientation++) {
		const turned = await stored.clone().withMetadata({ orientation }).jpeg({ quality: 100 }).toBuffer();
		const files = [turned, await sharp(turned).rotate().png().toBuffer()].map((bytes) =>
			temporaryFile(t, "a", bytes),
		);
		for (const box of [
			{ width: 100, height: 100, position: "top left" },
			{ x: -30, y: -20, width: 120, height: 90, position: "bottom right" },
			{ x: 100, y: 60, width: 150, height: 100, fit: "contain" },
			{ x: -200, y: -100, width: 600, height: 500, position: "top" },
		]) {
			const [one, other] = await Promise.all(
				files.map((src) =>
					drawLayers([{ type: "image", src, ...box }], [], { imageWidth: 200, imageHeight: 120 }),
				),
			);
			t.true(difference(one.pixels, other.pixels).mean < 2, JSON.stringify({ orientation, box }));
		}
	}
});

test("CMYK, Display P3, grey, 16-bit, WebP and AVIF pictures come out in sRGB", async (t) => {
	const brick = [180, 70, 60];
	const swatch = () => plain(`rgb(${brick})`, 32, 32);
	for (const [name, picture, color, tolerance] of [
		["print.jpg", swatch().withIccProfile("cmyk").toColourspace("cmyk").jpeg(), brick, 14],
		["p3.png", swatch().withIccProfile("p3").png(), brick, 3],
		["phone.jpg", plain(`rgb(${brick})`, 1200, 900).withIccProfile("p3").jpeg(), brick, 3],
		["deep.png", swatch().toColourspace("rgb16").png(), brick, 2],
		["deep-p3.png", swatch().toColourspace("rgb16").withIccProfile("p3").png(), brick, 3],
		["grey.jpg", plain("#646464").toColourspace("b-w").jpeg(), [100, 100, 100], 2],
		["grey-alpha.png", plain("#00000080").toColourspace("b-w").png(), [127, 127, 127], 2],
		["a.webp", swatch().webp(), brick, 5],
		["a.avif", swatch().avif(), brick, 5],
	]) {
		t.log(name);
		assertColor(t, (await onCard(t, name, await picture.toBuffer())).pixels.at(300, 150), color, tolerance);
	}
});

test("an SVG logo with only a viewBox is sharp at its drawn size", async (t) => {
	const src = temporaryFile(
		t,
		"logo.svg",
		'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><path d="M1 1h2v2h-2z"/></svg>',
	);
	for (const box of [
		{ width: 200, height: 200 },
		{ width: 400, height: 200, fit: "contain" },
	]) {
		const { pixels, ink } = await drawLayers([{ type: "image", src, ...box }], [], { scale: 2 });
		t.like(ink, { width: 200, height: 200 });
		t.is(inkPoints(pixels, (red) => red > 10 && red < 245).length, 0);
	}
});

test("a file that is no picture gets an error with the option, the file and the cause", async (t) => {
	const jpeg = await halves(800, 800).jpeg().toBuffer();
	for (const [src, cause] of [
		["gone.png", /was not found/],
		[temporaryFile(t, "a.jpg", "version https://git-lfs.github.com/spec/v1\n"), /Git LFS pointer/],
		[temporaryFile(t, "a.png", "\n<html><body>Not found</body></html>"), /is an HTML page/],
		[temporaryFile(t, "a.jpg", jpeg.subarray(0, jpeg.length / 2)), /is damaged/],
	]) {
		const { message } = await t.throwsAsync(drawLayers([{ type: "image", src }]), {
			name: "ShareCardError",
			message: cause,
		});
		t.true(message.startsWith(`layers[0].src: "${src}"`), message);
	}
});

test("a picture is drawn however its name is spelled, and also without its closing bytes or as an icon", async (t) => {
	const png = await plain("red", 32, 32).png().toBuffer();
	const file = temporaryFile(t, "cafe\u0301/Photo 1.png", png);
	const jpegs = await Promise.all(
		[false, true].map((progressive) => plain("red").jpeg({ progressive }).toBuffer()),
	);
	for (const src of [
		file.normalize("NFC"),
		file.replace("Photo", "photo"),
		file.replace(/\/(?=[^/]+$)/, "\\"),
		pathToFileURL(file).href,
		`data:image/png;base64,${png.toString("base64")}`,
		`data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 1'><path d='M0 0h2v1H0z' fill='#f00'/></svg>`,
		...jpegs.map((jpeg) => temporaryFile(t, "a.jpg", jpeg.subarray(0, -2))),
		temporaryFile(t, "bitmaps.ico", iconFile([16, BLUE], [48, RED])),
		temporaryFile(t, "png.ico", iconFile([32, png], [16, BLUE])),
	]) {
		t.log(src.slice(0, 80));
		const { pixels, warnings } = await drawLayers([{ type: "image", src }]);
		assertColor(t, pixels.at(590, 295), RED);
		t.deepEqual(warnings, []);
	}
});

test("a format that cannot be drawn gets an error that names it, and a huge file is not read", async (t) => {
	const sparse = (name, start, size) => {
		const file = temporaryFile(t, name, start);
		truncateSync(file, size);
		return file;
	};
	const video = Buffer.from("\0\0\0\x18ftypmp42\0\0\0\0mp42isom", "latin1");
	const heic = readFileSync(path.join(ROOT, "test/fixtures/photo.heic"));
	for (const [src, message] of [
		[temporaryFile(t, "renamed.jpg", heic), /is in the HEIC format.*Convert it to JPEG/],
		[sparse("a.bmp", "BM", 200), /is in the BMP format/],
		[sparse("a.pdf", "%PDF-1.7", 200), /is a PDF file, not a picture/],
		[sparse("short.mp4", video, 200), /is a video \(MP4\)/],
		// Node refuses to read a file of this size whole.
		[sparse("long.mp4", video, 3 * 2 ** 30), /is a video \(MP4\)/],
		[
			sparse("a.png", await plain("red").png().toBuffer(), 3 * 2 ** 30),
			/is 3072 MB, over the limit of 200 MB/,
		],
	])
		await t.throwsAsync(drawLayers([{ type: "image", src }]), { name: "ShareCardError", message });
});
