/** Marks the projects that the `bff` generator has made. Their data layers are their own, and no generator's default. */
export const BFF_TAG = 'type:bff';
