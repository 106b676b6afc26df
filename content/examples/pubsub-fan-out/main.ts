import { button, div, input, label } from 'heddle/html';
import { Component, comp, handle, mount } from 'heddle/view';
import { bus, departments } from './bus.ts';
import { Orders } from './orders.ts';

class Department extends Component<{ name: string }, { open: boolean }> {
  state = { open: true };

  render() {
    const { open } = this.state;
    const onchange = handle.checked((open) => this.setState({ open }));
    return label(
      { class: 'card row' },
      input({ type: 'checkbox', checked: open, onchange }),
      this.props.name,
      open && comp(Orders, this.props),
    );
  }
}

let id = 0;
const place = () => bus.publishers.placed.publish({ id: ++id });

mount(
  div(
    { class: 'stack' },
    button({ onclick: place }, 'Place an order'),
    departments.map((name) => comp(Department, { name })),
  ),
  '#app',
);
