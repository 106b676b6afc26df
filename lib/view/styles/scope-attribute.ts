/** Marks the top elements of components. Its value lists the ids of the styles that start there. */
export const SCOPE_ATTRIBUTE = 'data-heddle';

/** Selects the top elements of every component, where a scope ends. */
export const ANY_TOP = '[data-heddle]';

/** Selects the top elements of the components that have the styles `id`. */
export function topOf(id: string): string {
  return `[${SCOPE_ATTRIBUTE}~="${id}"]`;
}
