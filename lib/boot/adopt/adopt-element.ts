import { isLeave, ruleFor } from '../../markup/attribute-rules.ts';
import { HTML, namespaceOf } from '../../markup/namespaces.ts';
import { attributesDigest } from '../../resume/digest.ts';
import type { ElementMark } from '../../resume/element-mark.ts';
import { AT_ATTRIBUTE, KEY_ATTRIBUTE, MARK_ATTRIBUTE, ON_ATTRIBUTE } from '../../resume/format.ts';
import { awaitDefinition, customElementDriver } from '../../view/render/custom-element.ts';
import { bindElement, change, type ElementRecord, elementNode } from '../../view/render/element.ts';
import { fieldDriver } from '../../view/render/field.ts';
import type { Field } from '../../view/render/field-value.ts';
import { EDITABLE, NAMESPACE, NEW } from '../../view/render/flags.ts';
import { markScope } from '../../view/render/scope.ts';
import { isControlled } from '../../view/render/static-attributes.ts';
import { SCOPE_ATTRIBUTE } from '../../view/styles/scope-attribute.ts';
import { noChildren, type Props } from '../../view/vnode.ts';
import { isEdited } from '../edits.ts';
import { hasExactly, repairAttributes } from './repair-attributes.ts';

/** The entries of a VNode's attributes that HTML does not carry. */
const isLive = (name: string) => /^(handler|property|ref)$/.test(ruleFor(name).kind);
const MARKS = [MARK_ATTRIBUTE, AT_ATTRIBUTE, ON_ATTRIBUTE, KEY_ATTRIBUTE];

/**
 * Makes an element of the page that of `mounted`, and gives it its handlers and properties. Tells
 * whether it is a field with an edit that must not be overwritten before its handlers have heard of it.
 */
export function adoptElement(
  mounted: ElementRecord,
  element: Element,
  markup: ReadonlyMap<string, string>,
  mark: ElementMark | undefined,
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
  // If the view is what the server wrote, whatever differs is the doing of the visitor or of another script.
  const isAsWritten = mark ? mark.attributes === attributesDigest(markup) : hasExactly(element, markup);
  if (!isAsWritten) repairAttributes(mounted, element, markup, mark);
  if (mark || !isAsWritten) for (const name of MARKS) element.removeAttribute(name);
  // A strict CSP keeps the attribute from having any effect.
  const needsStyle =
    props.style != null &&
    (!(element as HTMLElement).style?.length ||
      (!isAsWritten && element.getAttribute('style') !== markup.get('style')));
  const isDue = (name: string) =>
    isLive(name) || isLeave(name, props[name]) || (name === 'style' && needsStyle);
  // At the top, the mark may also name the styles of components that are still asleep.
  if (!isTop) element.removeAttribute(SCOPE_ATTRIBUTE);
  if (!isTop || !element.hasAttribute(SCOPE_ATTRIBUTE)) markScope(mounted);

  if (driver !== fieldDriver && driver !== customElementDriver) {
    for (const name in props) {
      if (props[name] !== undefined && isDue(name))
        change(mounted, element, ruleFor(name), props[name], undefined);
    }
    mounted.flags &= ~NEW;
    return false;
  }

  // The driver's own patch does the rest, from a node that has all that the HTML has.
  const isCustom = driver === customElementDriver;
  // A custom element also gets its attributes as properties, unless they have been changed since.
  const isCarried = (name: string) =>
    !isCustom ||
    name === 'class' ||
    name === 'style' ||
    element.getAttribute(name) !== (markup.get(name) ?? null);
  const carried: Props = Object.fromEntries(
    Object.entries(shown).filter(([name]) => !isDue(name) && isCarried(name)),
  );
  mounted.vnode = elementNode(driver, tag, key, shown, noChildren);
  driver.patch(mounted, elementNode(driver, tag, key, carried, noChildren));
  mounted.vnode = vnode;
  mounted.flags &= ~NEW;
  if (isCustom && namespace === HTML && !customElements.get(tag)) awaitDefinition(mounted, tag);
  return hasEdit;
}
