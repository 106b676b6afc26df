import { type BootOptions, bootPage } from './boot-page.ts';
import { elementSupport } from './state/element-kinds.ts';

/**
 * Gets back the objects of the page that `serialize` made, with their fields, references and listeners.
 * It runs no constructor and no render: components stay asleep until they are used. With a class, it
 * gives the page's root or else the first outermost component of that class. A second call gives the same.
 *
 * It resumes every root in the document. It skips one whose classes are not registered yet, so call it again
 * once they are. If one root is damaged, the error is reported and the others still boot. `boot` throws only
 * if that is the root that you asked it to return. Nodes that a browser extension has added do no harm, but a
 * node that a script has moved to another parent counts as removed.
 *
 * An error in a component's waking render goes to the nearest boundary. With no boundary it is reported as
 * uncaught, and the component keeps the server's HTML. A boundary gets only a part of an error that it caught
 * on the server. If its fallback needs more, such as the error's class, it renders its content again on
 * waking, and catches what that throws.
 *
 * A click or a submit from before a component's first render is dropped if that render changes what the visitor saw
 * of its item: its row in a list, or else its component. The next one counts.
 *
 * - It is dropped if a text, an element, or an attribute such as `href` is rewritten or removed, also by an update
 *   from `didMount`, or if one of several elements that look the same comes or goes.
 * - It counts if something is only added, or if only styles, the separators of a number, or the text of a `time`
 *   with the same `datetime` differ. So does one beside a registered child that changes by itself.
 *
 * @example
 * register({ App });
 * const app = boot(App);
 */
export function boot<Root>(type: abstract new (...args: never[]) => Root, options?: BootOptions): Root;
export function boot(type?: undefined, options?: BootOptions): unknown;
export function boot(type?: abstract new (...args: never[]) => unknown, options: BootOptions = {}): unknown {
  return bootPage(type, options, elementSupport);
}

/**
 * {@link boot} for a page of components alone. It leaves the element classes out of the bundle, and refuses a
 * page that has any.
 *
 * @example
 * register({ App });
 * const app = bootComponents(App);
 */
export function bootComponents<Root>(
  type: abstract new (...args: never[]) => Root,
  options?: BootOptions,
): Root;
export function bootComponents(type?: undefined, options?: BootOptions): unknown;
export function bootComponents(
  type?: abstract new (...args: never[]) => unknown,
  options: BootOptions = {},
): unknown {
  return bootPage(type, options);
}
