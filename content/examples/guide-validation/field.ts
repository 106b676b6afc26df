import { div, input, label, small } from 'heddle/html';
import { withId } from 'heddle/view';

type Props = {
  title: string;
  name: string;
  type: 'email' | 'number';
  error?: string;
};

export const Field = ({ title, name, type, error }: Props) =>
  withId((id) =>
    div(
      { class: 'field' },
      label({ for: id }, title),
      input({
        id,
        name,
        type,
        required: true,
        'aria-invalid': Boolean(error),
        'aria-describedby': `${id}-error`,
      }),
      small({ id: `${id}-error` }, error),
    ),
  );
