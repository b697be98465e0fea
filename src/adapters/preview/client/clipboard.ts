/** Returns `false` if it could only select the element that shows the text: browsers give the clipboard only to localhost and https. */
export async function copyText(text: string, element: HTMLElement): Promise<boolean> {
	try {
		await navigator.clipboard.writeText(text);
		return true;
	} catch {
		getSelection()?.selectAllChildren(element);
		return false;
	}
}
