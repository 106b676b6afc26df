/** Why a state is refused, by the first detail of `bad-state`. */
const BAD_STATE = {
  arrow: (name: string) =>
    `it names the arrow-function field "${name}". Build the client with Heddle's compiler too`,
  class: (id: string) => `it names the class "${id}". Call register({ ${id} }) before boot()`,
  damaged: (part: string) =>
    part ? `it has the key or the unknown kind "${part}"` : 'it is not JSON, or is damaged',
  elements: () => 'it has element classes. Call boot() in the place of bootComponents()',
  kind: (id: string) => `"${id}" is another kind of class than it was on the server`,
  method: (name: string) => `it names the method "${name}", which its class does not have`,
  root: (found: string, wanted: string) => `its root is ${found}, and boot() was asked for ${wanted}`,
};

/** See {@link BAD_STATE}. */
export type BadState = keyof typeof BAD_STATE;

/** The misuses of an element class, by the first detail of `element`. */
const ELEMENT = {
  child: (given: string) =>
    `A child is an element, an EText, a string or a number, and this is ${given}. Put a Component in island(), and spread an array.`,
  cycle: (tag: string) => `<${tag}> cannot be put inside itself.`,
  delegate: (given: string) => `delegate() takes an element class, and not ${given}.`,
  events: (given: string) => `Name one or more events, as in 'click keypress'. This is ${given}.`,
  island: () => 'island() takes a subclass of Component. Render a function component from one.',
  listener: () =>
    "A listener must be an SFunc, so that it can be serialized. Make it a method, and pass SFunc.of(this, 'name').",
  node: (type: string) => `${type} has no .node on a server. Use it in a listener or a @client method.`,
  parent: (method: string, type: string) =>
    `${method}() needs a parent, and this ${type} has none. Append it first.`,
  property: (name: string, tag: string) =>
    `Cannot set the property "${name}" on <${tag}>. Use setHtml() for HTML, and on() for events.`,
  style: (given: string) => `${given} is not one CSS declaration. Set each property by itself.`,
  tag: (tag: string) => `${tag} is not an HTML tag. Write SVG and MathML in an island, or with setHtml().`,
};

/** The part of `error-texts.ts` for pages that a server has written. */
export const resumeTexts = {
  'bad-state': (why: BadState, first = '', second = '') =>
    `The page's state was refused: ${BAD_STATE[why](first, second)}.`,
  boot: (misused: 'server' | 'class') =>
    misused === 'server'
      ? 'boot() runs in a browser. On a server, call serialize().'
      : 'boot() takes a class and then options. With no class, write boot(undefined, options).',
  'dropped-event': (type: string) =>
    `A ${type} was dropped, since the page now shows something else in its place and it may have been meant for another item. Render the same on the server and in the browser, and put what only the browser knows, such as a local time, in a registered component of its own.`,
  'early-script': () =>
    'The Content Security Policy has blocked the script that keeps clicks and submits until boot, so any that came before now are lost. Pass its nonce to serialize(), add earlyScriptHash from heddle/server to its script-src, or pass { earlyEvents: false }.',
  element: (why: keyof typeof ELEMENT, first = '', second = '') => ELEMENT[why](first, second),
  'missing-node': (name: string, tag?: string) =>
    tag
      ? `The page cannot boot: the <${tag}> of ${name} is missing. Something changed the HTML before boot.`
      : `The page cannot boot: the element or the comments that mark ${name} is missing. If a CDN or a minifier strips comments, let it keep them, or have ${name} render a single element.`,
  'no-state': (readyState: string) =>
    readyState === 'loading'
      ? 'This page has no Heddle state. Load the client with type="module" or defer, so that it runs after the HTML.'
      : 'This page has no Heddle state. boot() takes the output of serialize(); that of renderToString() goes to hydrate().',
  'other-build': (page: string | number | null, client: string | number) =>
    page === null
      ? `This page has no build id, and this client has "${client}". Pass it to serialize() too.`
      : typeof page === 'number'
        ? `This page is in format ${page}, and this client reads format ${client}. Reload the page.`
        : `This page is from the build "${page}", and this client from "${client}". Reload the page.`,
  register: (id?: string, type?: string) =>
    id === undefined
      ? 'register() takes an object whose keys are ids, as in register({ App }).'
      : type
        ? `Cannot register "${id}": it is ${type}, not a class. Check its import.`
        : `Another class is already registered as "${id}". Give this one a different key.`,
  sfunc: (name: string, owner?: string) =>
    owner === undefined
      ? `SFunc.make() was not compiled. Add Heddle's plugin to the build, or write SFunc.of(this, '${name || 'method'}').`
      : `SFunc.of: ${owner} has no method "${name}". It must be a method of a class, and not a field that holds a function.`,
  waking: (name: string, cause: string) =>
    `${name} threw as it woke: ${cause.replace(/\.$/, '')}. Does it read a transient field?`,
};
