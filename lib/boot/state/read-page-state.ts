import { BootError, badState } from '../../resume/boot-error.ts';
import { FORMAT_VERSION, type PageState, STATE_ATTRIBUTE } from '../../resume/format.ts';

/** The scripts of the states that have not been booted. */
export function stateScripts(): Element[] {
  return [...document.querySelectorAll(`script[${STATE_ATTRIBUTE}]`)];
}

/** The error for a page that has none. */
export function noState(): BootError {
  const cause =
    document.readyState === 'loading'
      ? 'Load the client with type="module" or defer, so that it runs after the HTML.'
      : 'boot() takes the output of serialize(); that of renderToString() goes to hydrate().';
  return new BootError('no-state', `This page has no Heddle state. ${cause}`);
}

/** The prefix of a state's marks, without parsing all of it. */
export const prefixOf = (script: Element): string => /"prefix":"(\w+:)"/.exec(script.textContent)?.[1] ?? '';

/** Reads a state, and checks that it is meant for this client. */
export function readPageState(script: Element, buildId: string | undefined): PageState {
  let state: PageState;
  try {
    state = Object(JSON.parse(script.textContent));
  } catch (error) {
    badState('it is not JSON', error);
  }
  const isKnown = state.version === 1 || state.version === FORMAT_VERSION;
  if (typeof state.version === 'number' && !isKnown) {
    throw new BootError(
      'other-build',
      `This page's state is in format ${state.version}, and this client reads format ${FORMAT_VERSION}. Reload the page.`,
    );
  }
  if (!isKnown || !Array.isArray(state.records) || !Array.isArray(state.events)) badState('it is damaged');
  if (buildId !== undefined && state.build === null) {
    throw new BootError(
      'other-build',
      `This page has no build id, and this client has "${buildId}". Pass it to serialize() too.`,
    );
  }
  if (buildId !== undefined && state.build !== buildId) {
    throw new BootError(
      'other-build',
      `This page is from the build ${JSON.stringify(state.build)}, and this client from "${buildId}". Reload the page.`,
    );
  }
  return state;
}
