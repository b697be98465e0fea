let instances = 0;

/** Eleventy keeps transforms and the like by name, and each generator needs its own. */
export const uniqueName = (job: string): string => `share-card-${job}-${++instances}`;
