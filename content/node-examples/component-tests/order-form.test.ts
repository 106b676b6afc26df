import { screen, waitFor } from '@testing-library/dom';
import { userEvent } from '@testing-library/user-event';
import { comp } from 'heddle/view';
import { expect, test, vi } from 'vitest';
import { OrderForm } from './order-form.ts';
import { render } from './render.ts';

const dish = () => screen.getByLabelText<HTMLInputElement>('Dish');

test('an order is placed, and the field is cleared', async () => {
  const place = vi.fn(async () => {});
  render(comp(OrderForm, { place }));

  await userEvent.type(dish(), 'Soup{Enter}');

  expect(place).toHaveBeenCalledExactlyOnceWith('Soup');
  await waitFor(() => expect(dish().value).toBe(''));
});

test('an order that fails says so, and keeps what was typed', async () => {
  render(comp(OrderForm, { place: () => Promise.reject(new Error()) }));

  await userEvent.type(dish(), 'Soup');
  await userEvent.click(screen.getByRole('button', { name: 'Order' }));

  const alert = await screen.findByRole('alert');
  expect(alert.textContent).toBe('The order was not placed.');
  expect(dish().value).toBe('Soup');
});
