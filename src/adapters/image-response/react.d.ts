// The build appends this to the entry's declarations. A route gets `tw` from the import that it replaces, so it needs it from ours.
declare module "react" {
	interface HTMLAttributes<T> {
		/** Tailwind classes, which `ImageResponse` draws. */
		tw?: string;
	}
}

export {};
