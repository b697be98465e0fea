import { CsvError, parse } from "csv-parse/sync";

/** One row of a CSV file, before anything is known of its header. */
export interface CsvRecord {
	/** Trimmed. */
	cells: string[];
	/** The line on which the record starts. */
	line: number;
	/** The row's number in a spreadsheet. It differs from `line` below a cell with line breaks. */
	row: number;
	/** Whether a quote opens a cell and never closes it, so that the cell has swallowed the lines after it. */
	hasOpenQuote?: boolean;
}

export const filledCells = ({ cells }: CsvRecord): string[] => cells.filter(Boolean);

/** The parser takes the quotes of `"a" ,b` for text, because a space follows them. */
const trimCell = (cell: string): string => cell.replace(/^"([^"]*)" +$/, "$1").trim();

/**
 * Hand-written files have stray quotes, as in `A 5" nail`, and those are kept as text. But in a record of several lines,
 * a closing quote in the middle of a cell belongs to a later row, and shows that an earlier quote was left open.
 */
function endsAtLaterQuote(raw: string, delimiter: string): boolean {
	try {
		parse(raw, { delimiter, trim: true, relax_column_count: true });
		return false;
	} catch (error) {
		return error instanceof CsvError && error.code !== "INVALID_OPENING_QUOTE";
	}
}

/** The records that are not empty, among the first `limit` rows. */
export function recordsOf(text: string, delimiter: string, limit?: number): CsvRecord[] {
	const records: CsvRecord[] = [];
	let line = 1;
	const add = (cells: string[], hasOpenQuote: boolean): void => {
		records.push({ cells: cells.map(trimCell), line, row: records.length + 1, hasOpenQuote });
	};
	try {
		parse(text, {
			delimiter,
			record_delimiter: "\n",
			relax_column_count: true,
			relax_quotes: true,
			// Allows a space before an opening quote. Between tabs, it would also remove the empty cells.
			ltrim: delimiter !== "\t",
			raw: true,
			...(limit && { to: limit }),
			on_record(parsed, { lines }) {
				const { record, raw } = parsed as unknown as { record: string[]; raw: string };
				add(record, lines > line && endsAtLaterQuote(raw, delimiter));
				line = lines + 1;
				return null;
			},
		});
	} catch (error) {
		if (!(error instanceof CsvError)) throw error;
		add([], true);
	}
	return records.filter((record) => record.hasOpenQuote || filledCells(record).length > 0);
}
