import { boot } from 'heddle/boot';
import { button } from 'heddle/html';
import { register } from 'heddle/resume';
import { serialize } from 'heddle/server';
import { Component, flush } from 'heddle/view';
import { receive } from './wire.ts';

/** The constructions and renders since the last boot. */
export const ran = [];
let classes = 0;

/** A registered component that notes its constructions and renders. */
export function define(name, render, { state = {}, statics, ...hooks } = {}) {
  class Defined extends Component {
    state = structuredClone(state);
    constructor(props) {
      super(props);
      ran.push(`new ${name}`);
    }
    render() {
      ran.push(`${name}${this.props.id ?? ''}`);
      return render(this);
    }
  }
  Object.assign(Defined.prototype, hooks);
  Object.defineProperty(Object.assign(Defined, statics), 'name', { value: name });
  register({ [`${name}${classes++}`]: Defined });
  return Defined;
}

/** Serializes a child into the document, and boots it. */
export function resume(child, beforeBoot) {
  const page = receive(serialize(child));
  beforeBoot?.(page);
  ran.length = 0;
  const root = boot();
  const click = (selector) => {
    page.querySelector(selector).click();
    flush();
  };
  return { page, root, click };
}

export const bump = (self) => () => self.setState({ count: self.state.count + 1 });
export const counting = { state: { count: 0 } };
export const Counter = define(
  'Counter',
  (self) => button({ id: `c${self.props.id}`, onclick: bump(self) }, self.state.count),
  counting,
);
