import type { Face, MetricOverrides } from "../../assets/fonts/font-file.js";
import { writeSfnt } from "../../assets/fonts/sfnt.js";
import { clamp } from "../../core/geometry.js";

// The engine lacks `@font-face` descriptors such as `size-adjust`, so their effect is written into the font's tables.

export interface TableChanges {
	metrics: MetricOverrides | undefined;
	/** The axes to rename, as the engine synthesises bold or italic only for a font that has no axis for that style. */
	hiddenAxes: string[];
	/** The optical size must follow the adjusted font size, which the engine does not know. */
	opticalScale: number;
}

type Tables = Map<string, Buffer>;

const UNITS_PER_EM = 18;
/** Where each line metric is in `hhea`, and among the typographic metrics of `OS/2`. A descent is stored as negative. */
const LINE_METRICS = [
	{ name: "ascent", sign: 1, offsets: { hhea: 4, "OS/2": 68 } },
	{ name: "descent", sign: -1, offsets: { hhea: 6, "OS/2": 70 } },
	{ name: "lineGap", sign: 1, offsets: { hhea: 8, "OS/2": 72 } },
] as const;

export const hiddenTag = (tag: string): string => `${tag.charAt(0).toUpperCase()}${tag.slice(1)}`;

/** `undefined` if the face's file will do as it is. */
export function tableChangesFor({ file, embolden, slant, followsSize }: Face): TableChanges | undefined {
	const metrics = file.settings?.metrics;
	const madeUp = [...(embolden ? ["wght"] : []), ...(slant ? ["slnt"] : [])];
	const hiddenAxes = madeUp.filter((tag) => tag in file.axes);
	const opticalScale = (followsSize && metrics?.size) || 1;
	return metrics || hiddenAxes.length > 0 ? { metrics, hiddenAxes, opticalScale } : undefined;
}

function writeMetrics(tables: Tables, metrics: MetricOverrides): void {
	const write = (tag: string, offset: number, value: number): void => {
		const table = Buffer.from(tables.get(tag) ?? []);
		if (table.length < offset + 2) return;
		table.writeInt16BE(clamp(Math.round(value), -0x8000, 0x7fff), offset);
		tables.set(tag, table);
	};
	const units = tables.get("head")?.readUInt16BE(UNITS_PER_EM) ?? 1000;
	// With fewer units to the em, all that is measured in units grows: outlines, advances and line metrics.
	write("head", UNITS_PER_EM, units / (metrics.size ?? 1));
	for (const { name, sign, offsets } of LINE_METRICS) {
		const share = metrics[name];
		if (share === undefined) continue;
		for (const [tag, offset] of Object.entries(offsets)) write(tag, offset, sign * share * units);
		// This table would vary the metrics by weight again.
		tables.delete("MVAR");
	}
}

function withAxes(given: Buffer, { hiddenAxes, opticalScale }: TableChanges): Buffer {
	const fvar = Buffer.from(given);
	const [start, count, size] = [fvar.readUInt16BE(4), fvar.readUInt16BE(8), fvar.readUInt16BE(10)];
	for (let record = start; record < start + count * size; record += size) {
		const tag = fvar.toString("latin1", record, record + 4);
		if (hiddenAxes.includes(tag)) fvar.write(hiddenTag(tag), record, "latin1");
		// The axis's lowest, default and highest value follow its tag.
		for (const at of tag === "opsz" ? [record + 4, record + 8, record + 12] : [])
			fvar.writeInt32BE(Math.round(fvar.readInt32BE(at) / opticalScale), at);
	}
	return fvar;
}

/** The file to give the engine. The engine cannot pick a font from a collection, so a collection's font is extracted. */
export async function engineFile({ file }: Face, changes: TableChanges | undefined): Promise<Buffer> {
	const bytes = file.read();
	if (!changes && bytes.toString("latin1", 0, 4) !== "ttcf") return bytes;
	const font = await (await import("../../assets/fonts/open.js")).openFont(file);
	const tables = new Map(font.tables);
	const fvar = tables.get("fvar");
	if (changes?.metrics) writeMetrics(tables, changes.metrics);
	if (changes && fvar) tables.set("fvar", withAxes(fvar, changes));
	return writeSfnt(font.flavor, tables);
}
