import { button, form, p } from 'heddle/html';
import { Component, comp, mount } from 'heddle/view';
import { Modal } from './modal.ts';
import './style.css';

class Basket extends Component<object, { skeins: number; asking: boolean }> {
  state = { skeins: 3, asking: false };

  answer(answer: string) {
    this.setState({ asking: false });
    if (answer === 'empty') this.setState({ skeins: 0 });
  }

  render() {
    return [
      p(`Skeins in the basket: ${this.state.skeins}`),
      button(
        { onclick: () => this.setState({ asking: true }) },
        'Empty the basket',
      ),
      this.state.asking &&
        comp(
          Modal,
          {
            title: 'Remove everything?',
            onclose: (answer) => this.answer(answer),
          },
          form(
            { method: 'dialog', class: 'row' },
            button('Keep'),
            button({ value: 'empty' }, 'Remove'),
          ),
        ),
    ];
  }
}

mount(comp(Basket), '#app');
