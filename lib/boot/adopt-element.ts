import { ruleFor } from '../markup/attribute-rules.ts';
import { HTML, namespaceOf } from '../markup/namespaces.ts';
import { KEY_ATTRIBUTE, ON_ATTRIBUTE } from '../resume/format.ts';
import { setAttribute } from '../view/render/attributes.ts';
import { awaitDefinition, customElementDriver } from '../view/render/custom-element.ts';
import { bindElement, change, type ElementRecord, elementNode } from '../view/render/element.ts';
import { fieldDriver } from '../view/render/field.ts';
import type { Field } from '../view/render/field-value.ts';
import { EDITABLE, NAMESPACE, NEW } from '../view/render/flags.ts';
import { markScope } from '../view/render/scope.ts';
import { isControlled } from '../view/render/static-attributes.ts';
import { SCOPE_ATTRIBUTE } from '../view/styles/scope-attribute.ts';
import { noChildren, type Props } from '../view/vnode.ts';
import { isEdited } from './edits.ts';

/** The entries of a VNode's attributes that HTML does not carry, or not in a way that a CSP allows. */
const isLive = (name: string) => /^(handler|property|ref|style)$/.test(ruleFor(name).kind);
/** Attributes that the visitor or the server may have set with no entry for them. */
const NOT_STALE = /^(open|selected|value|nonce|data-heddle)$/;

/** Whether others add attributes and children to this element as a rule. */
export function isShared(node: Node): boolean {
  return /^(html|head|body|#document)$|-/i.test(node.nodeName);
}

/** Whether an element is the one that the server wrote for these attributes, as far as can be told. */
export function fits(element: Element, markup: ReadonlyMap<string, string>): boolean {
  for (const name of markup.keys()) if (element.getAttribute(name) !== markup.get(name)) return false;
  const lacks = (name: string) => markup.has(name) || !element.hasAttribute(name);
  return lacks('class') && lacks('id') && lacks('style');
}

/** Writes only what differs: setting a `src` again would load it again. */
function repairAttributes(
  mounted: ElementRecord,
  element: Element,
  markup: ReadonlyMap<string, string>,
): void {
  for (const name of element.getAttributeNames()) {
    if (markup.has(name)) continue;
    if (name === ON_ATTRIBUTE || name === KEY_ATTRIBUTE) {
      element.removeAttribute(name);
      continue;
    }
    const isOurs =
      name in mounted.vnode.props ? name !== 'value' : !isShared(element) && !NOT_STALE.test(name);
    const isWanted = [...markup.keys()].some((other) => other.toLowerCase() === name.toLowerCase());
    if (isOurs && !isWanted) element.removeAttribute(name);
  }
  for (const name of markup.keys()) {
    const text = markup.get(name) as string;
    if (element.getAttribute(name) === text || name === 'nonce') continue;
    const shared = isShared(element);
    if (name === 'class' && shared) element.classList.add(...(text.match(/\S+/g) ?? []));
    else if (name !== 'style') setAttribute(mounted, element, ruleFor(`attr:${name}`), text, undefined, 0);
    else if (!shared) element.removeAttribute(name);
  }
}

/**
 * Makes an element of the page that of `mounted`, and gives it its handlers and properties. Tells
 * whether it is a field with an edit that must not be overwritten before its handlers have heard of it.
 */
export function adoptElement(
  mounted: ElementRecord,
  element: Element,
  markup: ReadonlyMap<string, string>,
  isTop: boolean,
): boolean {
  const { vnode } = mounted;
  const { driver, type: tag, key, props } = vnode;
  const namespace = namespaceOf(tag, mounted.flags & NAMESPACE);
  bindElement(mounted, element);
  mounted.flags |= NEW;
  if (markup.has('contenteditable') && markup.get('contenteditable') !== 'false') mounted.flags |= EDITABLE;

  const field = element as HTMLInputElement;
  const hasEdit = isControlled(vnode) && isEdited(element as Field);
  let shown = props;
  if (hasEdit) {
    const value =
      field.type === 'select-multiple'
        ? Array.from((element as HTMLSelectElement).selectedOptions, (option) => option.value)
        : field.value;
    shown = {
      ...props,
      value: props.value == null ? undefined : value,
      checked: props.checked == null ? undefined : field.checked,
    };
  }
  repairAttributes(mounted, element, markup);
  // At the top, the mark may also name the styles of components that are still asleep.
  if (!isTop) element.removeAttribute(SCOPE_ATTRIBUTE);
  if (!isTop || !element.hasAttribute(SCOPE_ATTRIBUTE)) markScope(mounted);

  if (driver !== fieldDriver && driver !== customElementDriver) {
    for (const name in props) {
      if (props[name] !== undefined && isLive(name))
        change(mounted, element, ruleFor(name), props[name], undefined);
    }
    mounted.flags &= ~NEW;
    return false;
  }

  // The driver's own patch does the rest, from a node that has all that the HTML has.
  const isCustom = driver === customElementDriver;
  const carried: Props = Object.fromEntries(
    Object.entries(shown).filter(([name]) => !isLive(name) && (!isCustom || name === 'class')),
  );
  mounted.vnode = elementNode(driver, tag, key, shown, noChildren);
  driver.patch(mounted, elementNode(driver, tag, key, carried, noChildren));
  mounted.vnode = vnode;
  mounted.flags &= ~NEW;
  if (isCustom && namespace === HTML && !customElements.get(tag)) awaitDefinition(mounted, tag);
  return hasEdit;
}
