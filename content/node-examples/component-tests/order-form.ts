import { button, form, input, label, p } from 'heddle/html';
import { Component } from 'heddle/view';

type Props = { place(dish: string): Promise<void> };

export class OrderForm extends Component<Props> {
  state = { dish: '', error: '' };

  submit = async (event: SubmitEvent) => {
    event.preventDefault();
    try {
      await this.props.place(this.state.dish);
      this.setState({ dish: '', error: '' });
    } catch {
      this.setState({ error: 'The order was not placed.' });
    }
  };

  render() {
    const { dish, error } = this.state;
    const field = input({
      value: dish,
      oninput: (event) => this.setState({ dish: event.currentTarget.value }),
    });
    return form(
      { onsubmit: this.submit },
      label('Dish', field),
      button('Order'),
      error && p({ role: 'alert' }, error),
    );
  }
}
