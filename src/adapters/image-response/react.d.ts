// The build appends this to the entry's declarations. `next/og` declares the `tw` prop for React, so its replacement must too.
declare module "react" {
	interface HTMLAttributes<T> {
		/** Tailwind classes, which `ImageResponse` draws. */
		tw?: string;
	}
}

export {};
