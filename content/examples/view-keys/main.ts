import { button, form, input, label } from 'heddle/html';
import { Component, comp, handle, mount } from 'heddle/view';

class Yarns extends Component<object, { names: string[] }> {
  state = { names: ['Wool', 'Silk', 'Flax'] };

  rotate = () =>
    this.setState(({ names }) => ({
      names: [...names.slice(1), ...names.slice(0, 1)],
    }));

  render() {
    // Take out the key, and the notes stay behind.
    const row = (name: string) =>
      label({ key: name, class: 'row' }, input({ placeholder: 'Note' }), name);

    return form(
      { class: 'stack', onsubmit: handle.action(this.rotate) },
      this.state.names.map(row),
      button('Rotate (or press Enter)'),
    );
  }
}

mount(comp(Yarns), '#app');
