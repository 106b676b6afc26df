import { button, div, form, output } from 'heddle/html';
import { Component, comp, flush, handle, mount } from 'heddle/view';
import * as v from 'valibot';
import { Field } from './field.ts';
import './style.css';

const Order = v.object({
  email: v.pipe(v.string(), v.email('Enter an address like ada@example.com.')),
  skeins: v.pipe(
    v.string(),
    v.toNumber(),
    v.integer('Enter a whole number.'),
    v.minValue(1, 'Order at least one.'),
  ),
});

type State = { errors?: v.FlatErrors<typeof Order>['nested']; sent?: string };

class OrderForm extends Component<object, State> {
  state: State = {};

  check(element: HTMLFormElement) {
    const result = v.safeParse(
      Order,
      Object.fromEntries(new FormData(element)),
    );
    this.setState({
      sent: undefined,
      errors: result.issues
        ? v.flatten<typeof Order>(result.issues).nested
        : {},
    });
    return result;
  }

  submit(element: HTMLFormElement) {
    const result = this.check(element);
    if (result.success) {
      const { email, skeins } = result.output;
      this.setState({ errors: undefined, sent: `Sent ${skeins} to ${email}` });
      element.reset();
    } else {
      flush();
      element.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
    }
  }

  render() {
    const { errors, sent } = this.state;
    return form(
      {
        class: 'stack',
        novalidate: true,
        onsubmit: handle.element((element) => this.submit(element)),
        // Only once a submit has failed.
        oninput: ({ currentTarget }) => errors && this.check(currentTarget),
      },
      comp(Field, {
        title: 'Email',
        name: 'email',
        type: 'email',
        error: errors?.email?.[0],
      }),
      comp(Field, {
        title: 'Skeins',
        name: 'skeins',
        type: 'number',
        error: errors?.skeins?.[0],
      }),
      div({ class: 'row' }, button('Order'), output(sent)),
    );
  }
}

mount(comp(OrderForm), '#app');
