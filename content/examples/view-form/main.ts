import { form, input, label, option, output, select } from 'heddle/html';
import { Component, comp, handle, mount } from 'heddle/view';

type Order = { code: string; metres: number; cloth: string; gift: boolean };

class OrderForm extends Component<object, Order> {
  state = { code: 'AB', metres: 2, cloth: 'Twill', gift: false };

  render() {
    const { code, metres, cloth, gift } = this.state;
    return form(
      { class: 'stack' },
      label(
        'Code ',
        input({
          value: code,
          oninput: handle.text((text) =>
            this.setState({ code: text.toUpperCase() }),
          ),
        }),
      ),
      label(
        'Metres ',
        input({
          type: 'number',
          step: 'any',
          value: metres,
          oninput: handle.float((metres) => this.setState({ metres })),
        }),
      ),
      label(
        'Cloth ',
        select(
          {
            value: cloth,
            onchange: handle.text((cloth) => this.setState({ cloth })),
          },
          ['Satin', 'Twill'].map((name) => option(name)),
        ),
      ),
      label(
        input({
          type: 'checkbox',
          checked: gift,
          onchange: handle.checked((gift) => this.setState({ gift })),
        }),
        ' Gift wrap',
      ),
      output(`${code}: ${metres} m of ${cloth}`, gift && ', wrapped'),
    );
  }
}

mount(comp(OrderForm), '#app');
