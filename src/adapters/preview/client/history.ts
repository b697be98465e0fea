/** An undo and redo stack. All changes of one gesture, such as a drag, are one step. */
export class History<State> {
	#past: State[] = [];
	#future: State[] = [];
	#gesture: unknown;

	get canUndo(): boolean {
		return this.#past.length > 0;
	}

	get canRedo(): boolean {
		return this.#future.length > 0;
	}

	/** Call this before each change, with the state that it replaces. */
	record(state: State, gesture: unknown = Symbol()): void {
		if (gesture !== this.#gesture) this.#past.push(state);
		[this.#gesture, this.#future] = [gesture, []];
	}

	undo(state: State): State {
		return this.#move(state, this.#past, this.#future);
	}

	redo(state: State): State {
		return this.#move(state, this.#future, this.#past);
	}

	#move(state: State, from: State[], to: State[]): State {
		this.#gesture = undefined;
		if (from.length > 0) to.push(state);
		return from.pop() ?? state;
	}
}
