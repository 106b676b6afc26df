import { expectFunction } from '../signal/expect-function.ts';
import type { CallbackLink, Signal } from '../signal/index.ts';
import { eventProxy, targetsText } from './event-proxy.ts';
import { delegate, hits, type Subject } from './listen.ts';

type Listener = (event: Event) => void;
type Options = AddEventListenerOptions | boolean | undefined;

/** The Signal methods that a source passes on to its signal. */
const SIGNAL_METHODS = [
  'map',
  'filter',
  'select',
  'flatMap',
  'join',
  'until',
  'nextTime',
  Symbol.asyncIterator,
] as const;

/** Makes an `on…` source. `OnSource` describes it to users, with the types that only they can know. */
export function onSource(subject: Subject, defaults: AddEventListenerOptions = {}) {
  const merge = (options: Options) => ({
    ...defaults,
    ...(typeof options === 'boolean' ? { capture: options } : options),
  });

  function listen(to: Subject, listener: Listener, given: Options): CallbackLink {
    expectFunction(listener);
    const options = merge(given);
    // Not the browser's `once`: that is spent by an event that does not match, and counts per element.
    return hits(to, options)[options.once ? 'once' : 'handle'](([event, target]) => {
      listener(to.resolve || targetsText(event) ? eventProxy(event, target) : event);
    });
  }

  const signalOf = (to: Subject): Signal<Event> => hits(to, defaults).map((hit) => eventProxy(...hit));
  const signal = signalOf(subject);
  const handle = (listener: Listener, options?: Options) => listen(subject, listener, options);

  return Object.assign(
    handle,
    Object.fromEntries(SIGNAL_METHODS.map((method) => [method, signal[method].bind(signal)])),
    {
      signal,
      handle,
      once: (listener: Listener, options?: Options) => handle(listener, { ...merge(options), once: true }),
      with: (options: AddEventListenerOptions): unknown => onSource(subject, merge(options)),
      within(selector: string, ...rest: [listener: Listener, options?: Options] | []) {
        const delegated = delegate(subject, selector);
        return rest.length === 0 ? signalOf(delegated) : listen(delegated, rest[0], rest[1]);
      },
    },
  );
}
