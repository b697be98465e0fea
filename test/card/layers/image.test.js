import test from "ava";
import { drawLayers } from "../../support/cards.js";
import { temporaryFile } from "../../support/files.js";
import { assertColor, BLUE, GREEN, halves, plain, RED, WHITE } from "../../support/pixels.js";

const BOX = { type: "image", x: 100, y: 50, width: 100, height: 100 };
const drawImage = async (t, layer) =>
	drawLayers([{ ...BOX, ...layer }], [temporaryFile(t, "halves.png", await halves().png().toBuffer())]);

test("cover fills the box, and position picks the part that stays", async (t) => {
	const centred = await drawImage(t);
	t.like(centred.ink, { left: 100, top: 50, width: 100, height: 100 });
	assertColor(t, centred.pixels.at(110, 100), RED);
	assertColor(t, centred.pixels.at(190, 100), BLUE);
	assertColor(t, (await drawImage(t, { position: "top right" })).pixels.at(110, 100), BLUE);
});

test("contain shows all of a picture, and one side alone keeps its proportions", async (t) => {
	t.like((await drawImage(t, { fit: "contain" })).ink, { top: 75, width: 100, height: 50 });
	t.like((await drawImage(t, { fit: "contain", position: "bottom" })).ink, { top: 100, height: 50 });
	t.like((await drawImage(t, { width: undefined })).ink, { width: 200, height: 100 });
	t.like((await drawImage(t, { x: -50, y: 250 })).ink, { left: 0, top: 250, width: 50, height: 50 });
});

test("radius, border and opacity make an avatar", async (t) => {
	const { pixels } = await drawImage(t, { radius: 50, border: { color: "#00a000", width: 6 } });
	assertColor(t, pixels.at(105, 55), WHITE);
	assertColor(t, pixels.at(103, 100), GREEN);
	assertColor(t, pixels.at(115, 100), RED);
	assertColor(t, (await drawImage(t, { opacity: 0.5 })).pixels.at(110, 100), [255, 128, 128]);
});

test("a base image covers the card over the background", async (t) => {
	const baseImagePath = temporaryFile(t, "tall.png", await halves(60, 90).png().toBuffer());
	const covered = await drawLayers([], [], { baseImagePath });
	t.like(covered.ink, { width: 600, height: 300 });
	t.like(await drawLayers([], [], { baseImagePath, imageWidth: undefined, imageHeight: undefined }), {
		width: 60,
		height: 90,
	});

	const clear = temporaryFile(t, "clear.png", await plain("#ff000000").png().toBuffer());
	assertColor(t, (await drawLayers([], [], { baseImagePath: clear, format: "jpeg" })).pixels.at(9, 9), WHITE);
	assertColor(
		t,
		(await drawLayers([], [], { baseImagePath: clear, background: "blue" })).pixels.at(9, 9),
		BLUE,
	);
});
