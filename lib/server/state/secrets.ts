import { ENode } from '../../elements/e-node.ts';
import { memoize } from '../../markup/memoize.ts';
import { idOf } from '../../resume/registry.ts';
import { isSendable, isServerOnly } from '../../resume/server-only.ts';
import { Component } from '../../view/component/component.ts';
import { transientFields, transientProps } from './describe-instance.ts';
import { readsOf } from './error-reads.ts';
import { DISTINCT_LENGTH } from './shown.ts';
import { pathOf, type Step, type Visit } from './visit.ts';

declare const process: { env?: Record<string, string | undefined> } | undefined;

/** How the name of a credential ends, without its case and separators. */
const CREDENTIAL =
  /(pass(word|wd|phrase|code)|pwd|secret|token|(api|access|private|secret|signing|encryption|master|license)key)(hash|digest|salt)?$|^(pass|pw)(hash)$|^(authorization|jwt|connectionstring)$/;
/** These tokens only say where a list goes on. */
const CURSOR = /(page|next|prev|previous|continuation|cursor|sync)token$/;
/** The variables of the environment that hold secrets, and those that bundlers put into a client anyway. */
const SECRET_VARIABLE = /SECRET|(TOKEN|PASSW(OR)?D|PASSPHRASE|CREDENTIALS?|(^|_)(KEY|PASS|SALT|DSN))$/i;
const PUBLIC_VARIABLE = /PUBLIC|PUBLISHABLE|^VITE_/i;
const URL_WITH_PASSWORD = /^[a-z][\w+.-]*:\/\/[^/@:]*:[^/@]+@/i;

/** Credentials that their form gives away, under any name. Each also matches in JSON, and holds its `hint`. */
const FORMS: readonly (readonly [what: string, hint: string, form: RegExp])[] = [
  [
    'a password’s hash',
    '$',
    /\$(2[aby]\$\d\d|argon2(i|d|id)|scrypt|pbkdf2[\w-]*)\$[\w$=,./+-]{20,}|pbkdf2_sha\d+\$[\w$=./+]{20,}/,
  ],
  ['a private key', 'PRIVATE', /-----BEGIN [A-Z ]{0,20}PRIVATE KEY[A-Z ]{0,6}-----[^-]{1,4}[\w+/]{20,}/],
  ['a signed token', 'eyJ', /\beyJ[\w-]{10,500}\.eyJ[\w-]{5,}\.[\w-]{20,}/],
  [
    'an API key',
    '',
    // It starts at the separator, which is much quicker to look for than any of these prefixes.
    /[_-](?<=\b([sr]k_(live|test)_|whsec_|gh[pousr]_|github_pat_|glpat-|xox[bpars]-|sk-(proj|ant)-))[\w-]{20,}/,
  ],
  ['a URL with its password', '@', /:\/\/[^\s/?#@:"\\]{0,100}:[^\s/?#@"\\]{1,200}@[\w.-]+/],
];

/** A secret that is one plain word could be anywhere by chance. */
const isWord = (text: string) => /^[a-z]{1,15}$/i.test(text);
/** What stands under a credential's name in a table of labels or of routes. */
const LABEL = /^\/[a-z/-]*$|^\D*\b(password|token|secret|key)\b\D*$/i;

/** How many values inside a transient one are known by themselves. */
const PARTS_LIMIT = 2000;

/** Whether a field of this name is likely to hold a credential. */
export const isCredentialName = /* @__PURE__ */ memoize((key): boolean => {
  const name = key.toLowerCase().replace(/[^a-z]/g, '');
  return CREDENTIAL.test(name) && !CURSOR.test(name);
});

/** Whether a variable's name says that it is a secret. Asking for the names alone is much quicker than for values. */
const mayBeSecret = /* @__PURE__ */ memoize(
  (name): boolean => !PUBLIC_VARIABLE.test(name) && (SECRET_VARIABLE.test(name) || /UR[LI]$/i.test(name)),
);

/** The secrets of the environment, each with what to call it. */
function environmentSecrets(): [text: string, what: string][] {
  const env = (typeof process === 'undefined' ? undefined : process.env) ?? {};
  const secrets: [string, string][] = [];
  for (const name of Object.getOwnPropertyNames(env)) {
    const text = mayBeSecret(name) && env[name];
    if (!text || text.length < DISTINCT_LENGTH) continue;
    if (/UR[LI]$/i.test(name) ? URL_WITH_PASSWORD.test(text) : !(isWord(text) && /KEY$/i.test(name)))
      secrets.push([text, `the secret in the environment variable ${name}`]);
  }
  return secrets;
}

/** Whether an object is one of some props, or an item or a field of one. */
const isWithin = (props: object, value: unknown) =>
  typeof value === 'object' &&
  Object.values(props).some(
    (prop) => prop === value || (typeof prop === 'object' && Object.values(prop ?? {}).includes(value)),
  );

function refuse(holder: Visit | undefined, step: Step, what: string): void {
  for (let at = holder; at; at = at.from) if (isSendable(at.value)) return;
  throw new TypeError(
    `Cannot serialize ${pathOf(holder, step)}: ${what}, and any visitor could read it in the page. Mark the object that holds it with serverOnly() to leave that out, or with sendable() to send it.`,
  );
}

/** Knows what must not go into one page. */
export class Secrets {
  /** The fields that have been written, and are named like credentials. */
  readonly suspects: { holder: Visit | undefined; key: string; value: string | Uint8Array }[] = [];
  /** How often a part of an error has been written in its place. */
  errorsSent = 0;
  /** What transient fields hold, each with the name of its field. */
  readonly #withheld = new Map<unknown, string>();
  /** The objects and longer texts inside those. */
  readonly #parts = new Set<unknown>();
  /** The errors that the page has met, and once they are asked for, what may be sent of them. */
  readonly #errors = new Map<unknown, Error | undefined>();
  readonly #isShown: (text: string) => boolean;

  constructor(isShown: (text: string) => boolean) {
    this.#isShown = isShown;
  }

  /** Whether a value is one that a transient field holds. */
  readonly isTransient = (value: unknown): boolean => this.#withheld.size > 0 && this.#withheld.has(value);

  /** Whether a value is inside one that a transient field holds. It may be public by another way. */
  isTransientPart(value: unknown): boolean {
    return this.#parts.size > 0 && this.#parts.has(value);
  }

  /** Whether a value is to stay on the server, for either reason. */
  readonly isWithheld = (value: unknown): boolean => this.isTransient(value) || isServerOnly(value);

  /** Whether a value is an error that has been caught. A child that gets one wakes with the boundary that has it. */
  isCaught(value: unknown): boolean {
    return this.#errors.size > 0 && typeof value === 'object' && this.#errors.has(value);
  }

  /** Notes what an instance holds under its transient names: in fields, and for a component in its state and props. */
  noteTransient(instance: object): void {
    const isComponent = instance instanceof Component;
    if (!isComponent && idOf(instance.constructor) === undefined) return;
    const names = transientFields(instance.constructor);
    if (names.size === 0) return;
    for (const holder of isComponent ? [instance, instance.state, instance.props] : [instance]) {
      for (const name of isComponent && holder === instance.props ? transientProps(instance) : names) {
        const value: unknown = holder && Reflect.get(holder, name);
        // A field that points back into the page hides only itself.
        const isLink =
          value instanceof Component ||
          value instanceof ENode ||
          (!isComponent && idOf(Object(value).constructor) !== undefined);
        // A field that only points at a part of the props, such as the chosen row, says nothing against sending those.
        const isGiven =
          isComponent && holder === instance && !(name in instance.props) && isWithin(instance.props, value);
        if (value && value !== true && !isLink && !isGiven && name !== 'props' && name !== 'children')
          this.withhold(value, `the transient field ${instance.constructor.name}.${name}`);
      }
    }
  }

  /** Keeps a value out of the page. `what` says where it comes from. */
  withhold(value: unknown, what: string): void {
    if (isSendable(value) || this.#withheld.has(value)) return;
    this.#withheld.set(value, what);
    const parts = new Set([value]);
    for (const part of parts) {
      if (typeof part === 'string' && part.length >= DISTINCT_LENGTH) this.#parts.add(part);
      if (typeof part !== 'object' || !part || isSendable(part) || part instanceof Component) continue;
      this.#parts.add(part);
      if (parts.size < PARTS_LIMIT) for (const inner of Object.values(part)) parts.add(inner);
    }
  }

  /** Notes an error that has been caught, and its texts. It may hold a query or a path, so it is sent only in part. */
  noteError(error: unknown): void {
    if (isSendable(error)) return;
    const { message, stack } = Object(error);
    for (const part of [error, message, stack, error instanceof Error && `${error}`])
      if (part && !isServerOnly(part)) this.#errors.set(part, this.#errors.get(part));
  }

  /** What is sent in the place of a value: itself, unless it is such an error. */
  publicPartOf<Value>(value: Value): Value | Error {
    if (this.#errors.size === 0 || !this.#errors.has(value)) return value;
    this.errorsSent++;
    let error = this.#errors.get(value);
    if (!error) {
      const isShown = (part: unknown) =>
        /^(string|number)$/.test(typeof part) && part !== '' && this.#isShown(`${part}`);
      const { name, message = value } = Object(value);
      const fields = [['name', name], ...(Object(value) === value ? Object.entries(value as object) : [])];
      error = new Error(isShown(message) ? message : 'The server has kept this error to itself.');
      Object.assign(
        error,
        Object.fromEntries(fields.filter(([key, field]) => key !== 'stack' && isShown(field))),
        readsOf(value),
      );
      this.#errors.set(value, error);
    }
    return error;
  }

  /** Throws for a field that is named like a credential, and that the page does not show. */
  checkNames(): void {
    for (const { holder, key, value } of this.suspects) {
      if (
        typeof value !== 'string' ||
        !((LABEL.test(value) && /^[A-Z/]| /.test(value)) || this.#isShown(value))
      )
        refuse(holder, key, 'it looks like a credential that the page does not show');
    }
  }

  /** Throws if the object in a transient field has been written by another way. */
  checkObjects(visitOf: (value: unknown) => Visit | undefined): void {
    for (const [value, what] of this.#withheld) {
      const visit = typeof value === 'object' && visitOf(value);
      if (visit) refuse(visit.from, visit.step, `it is what ${what} holds`);
    }
  }

  /**
   * Throws if a written text holds something that the page does not show, and that has the form of a credential or is a
   * secret of the environment or of a transient field. `json` has all the texts, and is quicker to look through.
   */
  checkTexts(visits: readonly Visit[], json: string): void {
    const known = environmentSecrets();
    for (const [value, what] of this.#withheld)
      if (typeof value === 'string' && value.length >= DISTINCT_LENGTH)
        known.push([value, `the text of ${what}`]);
    const texts = known.filter(([text]) => json.includes(JSON.stringify(text).slice(1, -1)));
    const forms = FORMS.filter(([, hint, form]) => json.includes(hint) && form.test(json));
    if (texts.length === 0 && forms.length === 0) return;
    const check = (visit: Visit, step: Step, part: unknown) => {
      if (typeof part !== 'string' || part.length < DISTINCT_LENGTH) return;
      for (const [text, what] of texts)
        if ((isWord(text) ? part === text : part.includes(text)) && !this.#isShown(text))
          refuse(visit, step, `it holds ${what}`);
      for (const [what, , form] of forms)
        for (const [text] of form.test(part) ? part.matchAll(new RegExp(form, 'g')) : [])
          if (!this.#isShown(text)) refuse(visit, step, `it holds what looks like ${what}`);
    };
    for (const visit of visits) {
      const { value, copy, description } = visit;
      if (description) {
        const { head = [], parts = {}, items = [], fields = [] } = description;
        for (const part of head) check(visit, '', part);
        for (const [step, part] of [...Object.entries(parts), ...items.entries(), ...fields])
          check(visit, step, part);
      } else if (Array.isArray(value)) for (const [index, item] of value.entries()) check(visit, index, item);
      else for (const key in copy) check(visit, key, (copy as Record<string, unknown>)[key]);
    }
  }
}
