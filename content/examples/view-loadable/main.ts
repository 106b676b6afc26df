import { button, p } from 'heddle/html';
import { comp, loadable, mount } from 'heddle/view';

const Report = loadable(() => import('./report.ts'), {
  pending: p('Loading…'),
});

const show = () => root.update(comp(Report, { month: 'March' }));
const root = mount(button({ onclick: show }, 'Show the report'), '#app');
console.log('Started, without report.ts');
