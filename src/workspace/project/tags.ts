import type { ProjectConfiguration } from '@nx/devkit';

/** Not Nx's customary `type:`, so that the preset's rules bind no project that a workspace has already. */
export const TAGS = { app: 'layer:app', feature: 'layer:feature', data: 'layer:data' };

/** The tags of a new data layer. The preset's workflow and lint rules find projects by them. */
export function tagsFor(projects: ReadonlyMap<string, ProjectConfiguration>): string[] {
  const inUse = new Set([...projects.values()].flatMap(({ tags = [] }) => tags));
  return Object.values(TAGS).some((tag) => inUse.has(tag)) ? [TAGS.data] : [];
}

/** Marks the projects that the `bff` generator has made. Their data layers are their own, and no generator's default. */
export const BFF_TAG = 'type:bff';
