import { h2, p } from 'heddle/html';

console.log('report.ts has loaded');

export default ({ month }: { month: string }) => [
  h2(`Sales in ${month}`),
  p('128 skeins, most of them wool.'),
];
