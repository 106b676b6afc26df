import { messageOf, PubSubError } from '../base/errors.ts';

/** Loads an optional peer when a bus needs it, so that importing the driver's entry point does not. */
export async function loadPeer<Module>(
  needs: string,
  name: string,
  load: () => Promise<Module>,
): Promise<Module> {
  try {
    const loaded = (await load()) as Module & { default?: Module };
    return 'default' in loaded ? (loaded.default as Module) : loaded;
  } catch (cause) {
    const message = `${needs} the package ${name}: run "npm install ${name}". (${messageOf(cause)})`;
    throw new PubSubError('missing-dependency', message, cause);
  }
}
