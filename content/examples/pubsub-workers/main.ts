import { button, div, p, strong } from 'heddle/html';
import { Component, comp, mount } from 'heddle/view';
import { bus } from './bus.ts';

type State = { jobs: number[]; done: number };

class Worker extends Component<{ name: string; takes: number }, State> {
  state: State = { jobs: [], done: 0 };

  didMount() {
    this.own(
      bus.subscribers.jobs.subscribe(async ({ content, ack, nack }) => {
        if (!content.ok) return nack({ requeue: false });
        this.setState(({ jobs }) => ({ jobs: [...jobs, content.value] }));
        await new Promise((done) => setTimeout(done, this.props.takes));
        this.setState(({ jobs, done }) => ({
          jobs: jobs.filter((job) => job !== content.value),
          done: done + 1,
        }));
        ack();
      }),
    );
  }

  render() {
    const { jobs, done } = this.state;
    const doing = jobs.length > 0 ? `on ${jobs.join(' and ')}` : 'idle';
    const status = `: ${done} done, ${doing}`;
    return p({ class: 'card' }, strong(this.props.name), status);
  }
}

let last = 0;
function addJobs() {
  for (let n = 0; n < 10; n++) bus.publishers.job.publish(++last);
}

mount(
  div(
    { class: 'stack' },
    button({ onclick: addJobs }, 'Add ten jobs'),
    comp(Worker, { name: 'Fast', takes: 400 }),
    comp(Worker, { name: 'Slow', takes: 2000 }),
  ),
  '#app',
);
