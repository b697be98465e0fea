let instances = 0;

/** Eleventy registers transforms, linters and preprocessors by name, so generators must not share a name. */
export const uniqueName = (job: string): string => `share-card-${job}-${++instances}`;
