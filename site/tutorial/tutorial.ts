import { div } from 'heddle/html';
import { document } from 'heddle/query';
import { Component, comp, portal } from 'heddle/view';
import type { StepCode } from '../build/tutorial-steps.ts';
import { Preview } from '../playground/runner/preview.ts';
import { ConsolePanel } from '../playground/ui/console-panel.ts';
import { EditorPane } from '../playground/ui/editor-pane.ts';
import { runUnlessItHung } from '../playground/ui/hang-guard.ts';
import { PreviewStatus } from '../playground/ui/preview-status.ts';
import { drafts, type Opening, Session } from '../playground/ui/session.ts';
import { Answers, type Exercise } from './answers.ts';
import { Progress } from './progress.ts';
import { runCheck, type Verdict } from './run-check.ts';
import { StepControls } from './step-controls.ts';

/** A step, as the page hands it to the script. */
export interface Step extends StepCode, Exercise {
  hints: string[];
}

interface TutorialState {
  step?: Step;
  session?: Session;
  /** Tells one session's editor from the next. */
  key: number;
  hintsShown: number;
  verdict?: Verdict | 'checking';
  copied?: boolean;
}

/** Known from the step, and not from the preview, so that the layout does not jump at each run. */
const hasTwoWindows = ({ start }: Step) => start['server.ts']?.includes('export const windows');

const progress = new Progress(() => localStorage);
const answers = new Answers(drafts, progress);

/** The editor and the preview beside the lessons, which are already in the page. */
export class Tutorial extends Component<{ steps: Step[] }, TutorialState> {
  state: TutorialState = { key: 0, hintsShown: 0 };
  #preview: Preview | undefined;

  readonly #start = (host: HTMLElement) => {
    const preview = new Preview(host);
    this.#preview = preview;
    addEventListener('hashchange', () => {
      if (this.#follow()) document.one('.lessons').querySelector<HTMLElement>('.current h2')?.focus();
    });
    this.#follow();
  };

  render() {
    const { step, session, key, hintsShown, verdict, copied = false } = this.state;
    const { steps } = this.props;
    const preview = this.#preview;
    return [
      div(
        { class: 'code-side', onfocusin: () => session?.loadBundler() },
        session && comp(EditorPane, { key, session, inline: true }),
      ),
      div(
        { class: ['tutorial-result', step && hasTwoWindows(step) && 'two-windows'] },
        div(
          { class: 'preview', ref: this.#start },
          preview && comp(PreviewStatus, { preview, run: () => session?.run() }),
        ),
        preview && comp(ConsolePanel, { log: preview.log, session }),
      ),
      step &&
        portal(
          comp(StepControls, {
            hints: step.hints,
            hintsShown,
            verdict,
            next: steps[steps.indexOf(step) + 1]?.id,
            onCheck: () => this.#check(step),
            onHint: () => this.setState({ hintsShown: hintsShown + 1 }),
            onSolution: () => this.#replace(step, answers.solution(step), 'This is the solution.'),
            onRestart: () => this.#replace(step, answers.start(step), 'Back to the start of this step.'),
            copied,
            onShare: () => this.#takeAway('share'),
            onOpen: () => this.#takeAway('openInPlayground'),
            onDownload: () => this.#takeAway('download'),
          }),
          document.one('.controls-holder'),
        ),
    ];
  }

  /** Goes to the step that the address names, or else the first that is not done. Tells whether it moved. */
  #follow(): boolean {
    const { steps } = this.props;
    const named = steps.find(({ id }) => `#${id}` === location.hash);
    // Another fragment, such as the skip link's, leaves the step as it is.
    const step = named ?? this.state.step ?? steps.find(({ id }) => !progress.get(id).done) ?? steps[0];
    if (!step || step === this.state.step) return false;
    if (!named) history.replaceState(null, '', `#${step.id}`);
    this.setState({ step, hintsShown: 0 });
    this.#open(step, answers.current(step));
    this.#markLessons(step);
    return true;
  }

  #open(step: Step, opening: Opening): Session {
    const preview = this.#preview as Preview;
    this.state.session?.close();
    const session = new Session(opening, preview);
    answers.follow(step, session);
    session.workspace.edited.handle(() => this.setState({ verdict: undefined, copied: false }));
    preview.clear();
    runUnlessItHung(session);
    this.setState({ session, key: this.state.key + 1, verdict: undefined, copied: false });
    return session;
  }

  #replace(step: Step, opening: Opening, text: string): void {
    const own = this.state.session?.draft;
    const session = this.#open(step, opening);
    if (own && own.id !== session.draft?.id)
      session.notify({
        text: `${text} Your version is kept as a draft.`,
        action: { label: 'Undo', run: () => this.#open(step, drafts.get(own.id) ?? own) },
      });
  }

  async #takeAway(how: 'share' | 'openInPlayground' | 'download'): Promise<void> {
    const { session } = this.state;
    if (!session) return;
    const sharing = await import('./share-step.ts').catch(() => undefined);
    if (sharing) this.setState({ copied: (await sharing[how](session)) === true });
    else session.notify({ text: 'That did not load. Check your connection.', tone: 'error' });
  }

  async #check(step: Step): Promise<void> {
    const { session, verdict: last } = this.state;
    if (!session || last === 'checking') return;
    const { files } = session.workspace;
    session.loadBundler();
    this.setState({ verdict: 'checking' });
    const verdict = await runCheck(files, step.check, document.one('.tutorial-result .preview'));
    if (verdict.passed) progress.update(step.id, { done: true });
    if (session === this.state.session && files === session.workspace.files) this.setState({ verdict });
    this.#markLessons(this.state.step ?? step);
  }

  #markLessons(current: Step): void {
    document.each('section.lesson', (lesson) =>
      lesson.classList.toggle('current', lesson.dataset.step === current.id),
    );
    document.each('.steps a', (link) => {
      const id = link.hash.slice(1);
      link.ariaCurrent = id === current.id ? 'step' : null;
      link.classList.toggle('done', progress.get(id).done);
      link.ariaDescription = progress.get(id).done ? 'Done' : null;
    });
  }
}
