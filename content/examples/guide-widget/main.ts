import { button, p } from 'heddle/html';
import { Store } from 'heddle/signal';
import { comp, mount, observe } from 'heddle/view';
import { Slider } from './slider.ts';

const price = new Store([20, 60]);

mount(
  observe(price, (value) => [
    p(`Price: €${value[0]} to €${value[1]}`),
    comp(Slider, { value, onchange: (next) => price.set(next) }),
    button({ onclick: () => price.set([0, 100]) }, 'Any price'),
  ]),
  '#app',
);
