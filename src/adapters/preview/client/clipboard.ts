/**
 * Copies an element's text, and says so in `status`. Browsers allow that only on localhost and over HTTPS, so
 * elsewhere this selects the text instead.
 */
export async function copyText(element: HTMLElement, status: HTMLElement): Promise<void> {
	try {
		await navigator.clipboard.writeText(element.textContent ?? "");
		status.textContent = "Copied";
	} catch {
		getSelection()?.selectAllChildren(element);
		status.textContent = "Selected above: copy it from there";
	}
}
