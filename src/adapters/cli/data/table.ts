import { show } from "../../../core/errors.js";
import { plural } from "../../../pipeline/report/messages.js";
import { type CsvRecord, filledCells, recordsOf } from "./records.js";
import type { Row, Source } from "./source.js";
import { findLayout } from "./table-layout.js";

// Reads CSV and TSV, as spreadsheets save them and as people type them.

/** The first line by which a file tells Excel its delimiter. */
const SEP_LINE = /^"?sep=(.)"?[,;\t ]*\n/i;
const BOOLEAN = /^(true|false)$/i;
const FORMULA_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|ERROR!)$/;
const OPEN_QUOTE =
	'a cell opens with a quote that is not closed, so the rows after it may be lost. Close it, and write a quote inside a cell as "".';

interface Table {
	header: string[];
	records: CsvRecord[];
	placeOf(record: CsvRecord): string;
}

interface Column {
	name: string;
	index: number;
	isBoolean: boolean;
}

/** Finds the header, and the records below it. */
function tableOf({ text, name, keys, warn }: Source): Table | undefined {
	const [sepLine = "", stated] = SEP_LINE.exec(text) ?? [];
	const body = text.slice(sepLine.length);
	const layout = findLayout(body, keys, stated);
	if (!layout) return undefined;
	const { header, delimiter, knownColumns } = layout;
	const placeOf = ({ line, row }: CsvRecord): string => `${name}:${line + (sepLine ? 1 : 0)} (row ${row})`;
	const all = recordsOf(body, delimiter);
	const above = all.filter(({ line }) => line < header.line);
	// Rows that are as full as the header may be data, where shorter ones are a caption.
	const mayBeData = (record: CsvRecord): boolean => filledCells(record).length >= filledCells(header).length;
	if (above.length > 0 && (knownColumns === 0 || above.some(mayBeData)))
		warn(`${placeOf(header)}: this is taken as the header, so what is above it gets no card.`);
	// A file of concatenated exports repeats its header.
	const isData = ({ line, cells }: CsvRecord): boolean =>
		line > header.line && String(cells) !== String(header.cells);
	return { header: header.cells, records: header.hasOpenQuote ? [header] : all.filter(isData), placeOf };
}

/** The columns that have values. Warns of those without a name of their own, and leaves them out. */
function columnsOf({ header, records, placeOf }: Table, { name: file, keys, warn }: Source): Column[] {
	const columns: Column[] = [];
	const unnamed: number[] = [];
	for (const [index, name] of header.entries()) {
		const values = records.flatMap(({ cells }) => cells[index] || []);
		if (values.length === 0) continue;
		// Two known columns with the same name are both kept, so that a row is refused if they disagree.
		if (!name || (columns.some((column) => column.name === name) && !keys.isKnown(name))) {
			unnamed.push(index + 1);
			continue;
		}
		const failed = records.find(({ cells }) => FORMULA_ERROR.test(cells[index] ?? ""));
		if (failed)
			warn(`${placeOf(failed)}: ${show(name)} holds ${failed.cells[index]}. Mend that cell's formula.`);
		// As a text, "FALSE" would be true in a template's condition.
		columns.push({
			name,
			index,
			isBoolean: !keys.isText(name) && values.every((value) => BOOLEAN.test(value)),
		});
	}
	if (unnamed.length > 0)
		warn(
			`${file}: a column with a blank or repeated name is left out. Give column ${unnamed.join(", ")} a name of its own.`,
		);
	return columns;
}

const countCells = ({ cells }: CsvRecord, header: string[]): string =>
	`it has ${plural(cells.length, "cell")}, and the header has ${header.length}.`;

/** Why a record cannot be read, if it cannot. */
function errorOf(record: CsvRecord, header: string[]): string | undefined {
	if (record.hasOpenQuote) return OPEN_QUOTE;
	const overflows =
		record.cells.length > header.length &&
		record.cells.slice(header.findLastIndex(Boolean) + 1).some(Boolean);
	return overflows
		? `${countCells(record, header)} Put quotes around a text that has the separator in it.`
		: undefined;
}

/** A row with too few cells, or with extra empty cells, is usually right. But its texts may also be off by a column. */
function warnOfRaggedRows({ header, records, placeOf }: Table, { warn }: Source): void {
	const named = header.findLastIndex(Boolean) + 1;
	const isUniform = records.every(
		({ cells }) => cells.length === records[0]?.cells.length && cells.length >= named,
	);
	const [first, ...others] = records.filter(({ cells }) => cells.length !== header.length);
	if (!first || isUniform) return;
	const likewise = others.length > 0 ? ` ${plural(others.length, "other row")} did not match it either.` : "";
	warn(`${placeOf(first)}: ${countCells(first, header)}${likewise} Check that each text is in its column.`);
}

/** Whether a text of unknown format is a table: it names its delimiter or known columns, or all its rows are equally wide. */
export function isTable({ text, keys }: Source): boolean {
	const layout = findLayout(text, keys);
	return (
		SEP_LINE.test(text) || (layout !== undefined && (layout.knownColumns > 0 || layout.regularity === 1))
	);
}

export function rowsOfTable(source: Source): Row[] {
	const table = tableOf(source);
	if (!table) return [];
	const { header, records, placeOf } = table;
	const readable = { ...table, records: records.filter((record) => !errorOf(record, header)) };
	warnOfRaggedRows(readable, source);
	const columns = columnsOf(readable, source);
	return records.map((record) => {
		const entries = columns.map(({ name, index, isBoolean }): Row["entries"][number] => {
			const cell = record.cells[index];
			return [name, cell && isBoolean ? cell.toLowerCase() === "true" : cell];
		});
		const error = errorOf(record, header);
		return { place: placeOf(record), entries, isListed: true, hasHeaders: true, ...(error && { error }) };
	});
}
