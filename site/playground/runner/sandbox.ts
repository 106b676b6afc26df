import { type CallbackLink, Signal } from 'heddle/signal';
import { currentTheme, themeChanged } from '../../scripts/theme.ts';
import { type App, isSame, type Library } from '../program.ts';
import { type FromFrame, isFromFrame, type ToFrame, type Visit } from './protocol.ts';

const ANSWER_MS = 1000;
/** Those of the empty frame's document, and of the program's. */
const OWN_LOADS = 2;

/** Where a program starts. A second window has its path, and a port to the first one's server. */
type Start = { visit?: Visit | undefined; path?: string; server?: MessagePort };

/** One sandboxed iframe, which runs one program. It stays out of sight until `show`. */
export class Sandbox {
  readonly #messages = Signal.trigger<FromFrame | { type: 'navigated' | 'blocked' }>();
  /** The frame's well-formed messages, `navigated` if its document is replaced, and `blocked` if it may not start. */
  readonly messages = this.#messages.signal;

  readonly #iframe = document.createElement('iframe');
  readonly #themeLink: CallbackLink;
  /** Given by the frame when it is ready. What it posts to a window would wait for its task to end. */
  #port: MessagePort | undefined;
  #loads = 0;
  #leftTimer: number | undefined;
  readonly #library: Library;
  #app: App | undefined;
  #from: Start = {};

  constructor(host: Element, frameDocument: string, library: Library) {
    this.#library = library;
    const iframe = this.#iframe;
    // Never allow-same-origin: the code may come from a stranger's link.
    iframe.setAttribute('sandbox', 'allow-scripts allow-forms allow-modals');
    iframe.title = 'Preview being prepared';
    iframe.className = 'standby';
    iframe.inert = true;
    iframe.srcdoc = frameDocument;
    iframe.onload = () => this.#checkStillHere();
    addEventListener('message', this.#receive);
    this.#themeLink = themeChanged.handle((theme) => this.send({ type: 'theme', theme }));
    host.append(iframe);
  }

  /** Whether it was prepared for this library. */
  has(library: Library): boolean {
    return isSame(library, this.#library);
  }

  run(app: App, from: Start = {}): void {
    this.#app = app;
    this.#from = from;
    this.#start();
  }

  show(): void {
    this.#iframe.title = this.#from.server ? 'Second window' : 'Preview';
    this.#iframe.className = this.#from.server ? 'second' : '';
    this.#iframe.classList.toggle('plain', !this.#app?.hasBaseStyles);
    this.#iframe.inert = false;
  }

  send(message: ToFrame, port?: MessagePort): void {
    this.#port?.postMessage(message, port ? [port] : []);
  }

  remove(): void {
    removeEventListener('message', this.#receive);
    clearTimeout(this.#leftTimer);
    this.#port?.close();
    this.#themeLink.cancel();
    this.#messages.clear();
    this.#iframe.remove();
  }

  /**
   * A further `load` is another page's, or in WebKit a change of fragment, and then the
   * frame still answers. It cannot tell us by `pagehide`: Chromium keeps a hung process that listens for that.
   */
  #checkStillHere(): void {
    if (++this.#loads <= OWN_LOADS) return;
    this.send({ type: 'ping' });
    // In two steps, because a busy frame may hold up the site's timers and its own answer alike.
    const wait = (then: () => void) => {
      clearTimeout(this.#leftTimer);
      this.#leftTimer = window.setTimeout(then, ANSWER_MS / 2);
    };
    wait(() => wait(() => this.#messages.trigger({ type: 'navigated' })));
  }

  #start(): void {
    if (!this.#app) return;
    this.send({ type: 'theme', theme: currentTheme() });
    const { server, ...place } = this.#from;
    this.send({ type: 'run', app: this.#app, ...place }, server);
  }

  readonly #receive = ({ source, data, ports: [port] }: MessageEvent<unknown>) => {
    if (source !== this.#iframe.contentWindow) return;
    if (data === 'blocked') return this.#messages.trigger({ type: 'blocked' });
    if (data !== 'ready' || !port) return;
    if (this.#port) return this.#messages.trigger({ type: 'navigated' });
    this.#port = port;
    port.onmessage = ({ data: message }) => {
      clearTimeout(this.#leftTimer);
      if (isFromFrame(message)) this.#messages.trigger(message);
    };
    this.send({ type: 'prepare', library: this.#library });
    this.#start();
  };
}
