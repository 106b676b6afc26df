import { openPage } from '@nanostores/router';
import { button, form, input, label, p } from 'heddle/html';
import { Component, handle, withId } from 'heddle/view';
import * as v from 'valibot';
import { addOrder } from './api.ts';
import { router } from './routes.ts';

const Item = v.pipe(v.string(), v.trim(), v.nonEmpty('Name an item.'));

export class NewOrder extends Component<object, { error?: string }> {
  state: { error?: string } = {};

  async submit(element: HTMLFormElement) {
    const result = v.safeParse(Item, new FormData(element).get('item'));
    if (!result.success)
      return this.setState({ error: result.issues[0].message });
    await addOrder(result.output);
    openPage(router, 'orders');
  }

  render() {
    const { error } = this.state;
    return withId((id) =>
      form(
        {
          class: 'row',
          onsubmit: handle.element((element) => this.submit(element)),
        },
        label(
          'Item ',
          input({
            name: 'item',
            'aria-invalid': Boolean(error),
            'aria-describedby': id,
          }),
        ),
        button('Add'),
        p({ id, role: 'alert' }, error),
      ),
    );
  }
}
