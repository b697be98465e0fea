// CSS writes a property as `font-size`. The engine and JSX write it as `fontSize`.

export const camelCase = (name: string): string =>
	name.replace(/-(.)/g, (_all, letter: string) => letter.toUpperCase());

export const kebabCase = (name: string): string => name.replace(/[A-Z]/g, "-$&").toLowerCase();
