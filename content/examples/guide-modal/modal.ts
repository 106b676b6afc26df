import { dialog, h2 } from 'heddle/html';
import { type Child, withId } from 'heddle/view';

type Props = {
  title: string;
  onclose: (answer: string) => void;
  children?: Child;
};

function open(element: HTMLDialogElement) {
  element.showModal();
  return () => element.close();
}

export const Modal = ({ title, onclose, children }: Props) =>
  withId((id) =>
    dialog(
      {
        ref: open,
        'aria-labelledby': id,
        onclose: ({ currentTarget }) => onclose(currentTarget.returnValue),
      },
      h2({ id }, title),
      children,
    ),
  );
