// @vitest-environment node

import { renderToString } from 'heddle/server';
import { comp } from 'heddle/view';
import { expect, test } from 'vitest';
import { OrderForm } from './order-form.ts';

test('the form renders on a server', () => {
  const html = renderToString(comp(OrderForm, { place: async () => {} }));
  expect(html).toContain('<button>Order</button>');
});
