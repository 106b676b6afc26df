import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { hover } from '../view/testing/user.ts';
import { X, document as xDocument } from './index.ts';
import { ids, page } from './testing/page.ts';

/** Gives the list that the `currentTarget` of each event of a source or signal is added to. */
function heardBy(source) {
  const heard = [];
  onTestFinished(source.handle((event) => heard.push(event.currentTarget)).cancel);
  return heard;
}

const send = (node, type, init = { bubbles: true }) => node.dispatchEvent(new Event(type, init));

describe('a source', () => {
  test("gives a listener the browser's own event until its link is cancelled", () => {
    const { button } = page('<button id="button"></button>');
    const listener = vi.fn();
    const links = [X(button).onclick(listener), X(button).onclick(listener)];
    const event = new MouseEvent('click');
    links[0].cancel();
    button.dispatchEvent(event);
    links[1].cancel();
    button.click();
    expect(listener).toHaveBeenCalledOnce();
    expect(listener.mock.calls[0][0]).toBe(event);
  });

  test('exists for every event of the browser, those with no on… property too', () => {
    const { box } = page('<div id="box"></div>');
    const names = ['onfocusin', 'oncompositionend', 'ontouchstart', 'onDOMContentLoaded'];
    for (const name in box) if (name.startsWith('on')) names.push(name);
    const heard = [];
    for (const name of names) X(box)[name]((event) => heard.push(`on${event.type}`));
    for (const name of names) send(box, name.slice(2), {});
    expect(heard).toEqual(names);
  });

  test('takes the capture, passive, once and signal options', () => {
    const { outer, inner } = page('<div id="outer"><p id="inner"></p></div>');
    const calls = [];
    const controller = new AbortController();
    X(inner).onclick(() => calls.push('once'), { once: true });
    X(inner).onclick(() => calls.push('signal'), { signal: controller.signal });
    X(outer).onclick(() => calls.push('capture'), true);
    X(outer)
      .onclick.with({ passive: true })
      .map((event) => event.preventDefault() ?? event.defaultPrevented)
      .once((prevented) => calls.push(`prevented ${prevented}`));
    inner.click();
    controller.abort();
    inner.click();
    expect(calls).toEqual(['capture', 'once', 'signal', 'prevented false', 'capture']);
  });

  test('has the Signal methods, and joins with other sources as they are', () => {
    const { minus, plus } = page('<button id="minus"></button><button id="plus"></button>');
    const steps = [];
    X(minus)
      .onclick.map(() => -1)
      .join(X(plus).onclick.select(() => 1))
      .handle((step) => steps.push(step));
    const either = heardBy(X(minus).onclick.join(X(plus).onclick));
    plus.click();
    minus.click();
    expect(steps).toEqual([1, -1]);
    expect(ids(either)).toBe('plus minus');
  });

  test('keeps currentTarget for code that awaits the event', async () => {
    const { box, button } = page('<div id="box"><button id="button"></button></div>');
    const waits = [X(box).onclick.nextTime(), X(box).onclick.within('button').nextTime()];
    queueMicrotask(() => button.click());
    for await (const event of X(box).onclick) {
      expect(event.currentTarget).toBe(box);
      break;
    }
    expect(ids((await Promise.all(waits)).map((event) => event.currentTarget))).toBe('box button');
  });

  test('has DOM listeners only while it is listened to', () => {
    const { box } = page('<div id="box"></div>');
    const [add, remove] = [vi.spyOn(box, 'addEventListener'), vi.spyOn(box, 'removeEventListener')];
    const signal = X(box).onclick.within('p').map(String);
    expect(add).not.toHaveBeenCalled();
    signal.handle(() => {}).cancel();
    expect(add).toHaveBeenCalled();
    expect(remove.mock.calls).toEqual(
      add.mock.calls.map(([type, listener, { capture }]) => [type, listener, capture]),
    );
  });

  test('of a collection hears each element, and its once is for them all', () => {
    const { container, a, b } = page('<p id="a"></p><p id="b"></p>');
    const source = X(container).find('p').onclick;
    const all = heardBy(source);
    const once = vi.fn();
    source.once(once);
    b.click();
    a.click();
    expect(ids(all)).toBe('b a');
    expect(once).toHaveBeenCalledOnce();
  });

  test('can be named exactly, for a custom event', () => {
    const { list, item } = page('<ul id="list"><li id="item"></li></ul>');
    const details = [];
    X(list).on('itemPicked', (event) => details.push(event.detail));
    const delegated = heardBy(X(list).on('itemPicked').within('li'));
    item.dispatchEvent(new CustomEvent('itemPicked', { bubbles: true, detail: 7 }));
    item.dispatchEvent(new CustomEvent('itempicked', { bubbles: true, detail: 8 }));
    expect(details).toEqual([7]);
    expect(delegated).toEqual([item]);
  });

  test('refuses to be assigned to, and refuses a listener that is no function', () => {
    const box = X(page('').container);
    expect(() => Object.assign(box, { onclick() {} })).toThrow('Do not assign to onclick: call it');
    expect(() => box.onclick('go()')).toThrow('Expected a function, got string');
    expect(() => box.onclick.within('p', undefined)).toThrow('Expected a function, got undefined');
    expect(() => box.on('click', undefined)).toThrow('Expected a function, got undefined');
    expect(() => box.on(() => {})).toThrow('on() takes the name of an event first');
  });
});

describe('within', () => {
  const nested = `
    <div class="row"><div id="root" class="row">
      <div id="outer" class="row"><div id="inner" class="row"><b id="label">text</b> <input id="field"></div></div>
      <p id="plain">plain</p>
    </div></div>`;

  test('fires once, for the nearest match, and never for the root or above', () => {
    const { root, label, plain } = page(nested);
    const heard = heardBy(X(root).onclick.within('.row'));
    for (const element of [label, plain, root]) element.click();
    expect(ids(heard)).toBe('inner');
  });

  test('hears elements added later, from a document or a window', () => {
    const heard = [
      heardBy(xDocument.onclick.within('#root b')),
      heardBy(X(window).onclick.within(':scope b')),
    ];
    page(nested).label.click();
    expect(heard.map(ids)).toEqual(['label', 'label']);
  });

  test('gives a working event, and leaves the real one as other listeners expect it', () => {
    const { root, label } = page(nested);
    const seen = [];
    X(root).onclick.within('.row', (event) => {
      seen.push(event instanceof MouseEvent, event.clientX, event.target.id, event.currentTarget.id);
      event.preventDefault();
      event.stopPropagation();
    });
    root.addEventListener('click', (event) => seen.push(event.currentTarget.id));
    const above = heardBy(xDocument.onclick);
    const allowed = label.dispatchEvent(
      new MouseEvent('click', { bubbles: true, cancelable: true, clientX: 5 }),
    );
    expect([seen, allowed, above]).toEqual([[true, 5, 'label', 'inner', 'root'], false, []]);
  });

  test('once is still armed after a click that does not match', () => {
    const { root, label, plain } = page(nested);
    const listener = vi.fn();
    X(root).onclick.within('b').once(listener);
    X(root).onclick.within('b', listener, { once: true });
    plain.click();
    expect(listener).not.toHaveBeenCalled();
    label.click();
    label.click();
    expect(listener).toHaveBeenCalledTimes(2);
  });

  test.each([false, true])('hears focus and blur once each, with capture %s', (capture) => {
    const { root, field } = page(nested);
    const heard = ['focus', 'blur', 'focusin'].map((name) =>
      heardBy(X(root).on(name).with({ capture }).within('.row')),
    );
    field.focus();
    field.blur();
    expect(heard.map(ids)).toEqual(['inner', 'inner', 'inner']);
  });

  test('hears a real mouse enter and leave once, however it moves among the children', async () => {
    const { root, label, field, plain } = page(nested);
    await hover(plain);
    const entered = heardBy(X(root).onmouseenter.within('#inner'));
    const left = heardBy(X(root).onpointerleave.within('#inner'));
    for (const element of [label, field, label]) await hover(element);
    expect([ids(entered), ids(left)]).toEqual(['inner', '']);
    await hover(plain);
    expect([ids(entered), ids(left)]).toEqual(['inner', 'inner']);
  });

  test('takes the parent element for a text node, as the target too', () => {
    const { root, label } = page(nested);
    const seen = [];
    X(root).onselectstart.within('b', (event) => seen.push(event.currentTarget, event.target));
    X(root).onselectstart((event) => seen.push(event.target));
    send(label.firstChild, 'selectstart');
    expect(ids(seen)).toBe('label label label');
  });

  test('still matches an element that an earlier listener removed', () => {
    const { root, label, inner } = page(nested);
    label.addEventListener('click', () => inner.remove());
    const heard = heardBy(X(root).onclick.within(':scope > #outer > .row'));
    label.click();
    expect(ids(heard)).toBe('inner');
  });

  test('works in a tree that is not in the page, under a link', () => {
    const link = document.createElement('a');
    link.innerHTML = '<b id="label"></b>';
    const heard = heardBy(X(link).onclick.within('b'));
    link.firstChild.click();
    expect(ids(heard)).toBe('label');
  });

  test('does not hear an event stopped below the root', () => {
    const { root, label } = page(nested);
    label.addEventListener('click', (event) => event.stopPropagation());
    const heard = heardBy(X(root).onclick.within('b'));
    label.click();
    expect(heard).toEqual([]);
  });

  test('fires once on a collection whose elements are nested', () => {
    const { container, label } = page(nested);
    const heard = heardBy(X(container).find('.row').onclick.within('b'));
    label.click();
    expect(ids(heard)).toBe('label');
  });

  test('does not search the root at each event', () => {
    const { root, label } = page(nested);
    const heard = heardBy(X(root).onclick.within(':scope > .row :is(b, i):not(.old)'));
    const search = vi.spyOn(root, 'querySelectorAll');
    label.click();
    expect(ids(heard)).toBe('label');
    expect(search).not.toHaveBeenCalled();
  });

  test('matches in the tree of its root only: inside a shadow root, or outside it', () => {
    const { container, host, shadowed, slotted } = page(`
      <div id="host" class="x"><template shadowrootmode="open">
        <p id="frame" class="x"><b id="shadowed" class="x"></b><slot></slot></p>
      </template><i id="slotted"></i></div>`);
    const inside = heardBy(X(host.shadowRoot).onclick.within('.x, i'));
    const top = heardBy(X(host.shadowRoot).onclick.within(':host > p'));
    const outside = heardBy(X(container).onclick.within('.x'));
    shadowed.click();
    slotted.click();
    host.click();
    expect([inside, top, outside].map(ids)).toEqual(['shadowed frame', 'frame frame', 'host host host']);
  });

  test('hears focus inside a shadow root once from outside, as the host', () => {
    const { container, field } = page(
      '<p id="host"><template shadowrootmode="open"><input id="field"></template></p>',
    );
    const heard = heardBy(X(container).onfocus.within('p, input'));
    field.focus();
    expect(ids(heard)).toBe('host');
  });
});
