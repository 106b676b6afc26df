import { type CallbackLink, Signal } from 'heddle/signal';
import { fetchPackages } from '../fetch-packages.ts';
import type { App, Library, Program } from '../program.ts';
import { fetchData, type SandboxData, siteData } from '../site-data.ts';
import type { Served, Windows } from '../windows/windows.ts';
import { ConsoleLog } from './console-log.ts';
import { allowsInlineScripts } from './inline-scripts.ts';
import { note, type Swap, type Visit } from './protocol.ts';
import { Sandbox } from './sandbox.ts';
import { addSourceMaps } from './source-maps.ts';

/**
 * `starting` lasts until a program or an edit of it has run, and the frame has answered once afterwards.
 * `blocked` is by the host's Content Security Policy.
 */
export type PreviewState =
  'empty' | 'starting' | 'running' | 'unresponsive' | 'stopped' | 'failed' | 'blocked';

const PING_MS = 1000;
const MISSED_PINGS = 3;
/** How long a new frame may take to start before we suspect that an older one holds its process. */
const START_MS = 1500;

/** Runs programs in a host element, each in a new frame that replaces the last without a flash, and swaps edits into them. */
export class Preview {
  static readonly #all = new Set<Preview>();

  state: PreviewState = 'empty';
  readonly log = new ConsoleLog();
  readonly #changed = Signal.trigger<void>();
  readonly changed = this.#changed.signal;

  /** What the running frame last reported to the panel that is watching. */
  snapshot: string | undefined;
  readonly #snapshotChanged = Signal.trigger<void>();
  readonly snapshotChanged = this.#snapshotChanged.signal;

  readonly #swapEnded = Signal.trigger<string | undefined>();
  /** Fires when a swap is in place, or with the reason why the program has to start afresh after all. */
  readonly swapEnded = this.#swapEnded.signal;
  readonly #visited = Signal.trigger<void>();
  /** Fires when the reader has gone to another page, which then has to be built and run. */
  readonly visited = this.#visited.signal;
  /** Where the reader is, once they have left the first page. */
  visit: Visit | undefined;
  /** Whether the code waits for an `alert` or the like, or has opened them without end. */
  hasDialog = false;
  /** What runs, with its edits. */
  program: Program | undefined;
  /** The source map of each script that has run in this frame, by its name. */
  readonly maps = new Map<string, string>();

  readonly #host: Element;
  #panel: string | undefined;
  #shown: Sandbox | undefined;
  #newest: Sandbox | undefined;
  #warm: Sandbox | undefined;
  #windows: Windows | undefined;
  #request: { app: App; library?: Library } | undefined;
  #hasSwapped = false;
  #swapsUnderWay = 0;
  #missedPings = 0;
  /** Whether the reader's own code has run in a frame that is still here. Only that can hang. */
  #suspect = false;
  #runs = 0;
  #startTimer: number | undefined;
  #pingTimer: number | undefined;

  constructor(host: Element) {
    this.#host = host;
    Preview.#all.add(this);
  }

  /** Whether a program is there to take an edit. */
  get canSwap(): boolean {
    return (
      (this.state === 'running' || this.state === 'starting') && !!this.#shown && this.#shown === this.#newest
    );
  }

  /** Whether the frame has yet to answer an edit. */
  get isSwapping(): boolean {
    return this.#swapsUnderWay > 0;
  }

  /** Runs an app: on the library that was bundled for it, or a prebuilt one on the prebuilt library. */
  async run(app: App, library?: Library): Promise<void> {
    if (!allowsInlineScripts()) return this.#setState('blocked');
    this.program = undefined;
    this.#request = { app, library };
    const run = ++this.#runs;
    const [data, toolkit, finder, packages] = await Promise.all([
      fetchData<SandboxData>(siteData().sandbox),
      app.usesToolkit && !library ? fetchData<Library>(siteData().toolkit) : undefined,
      app.server && !library ? fetchData<Library>(siteData().tagFinder) : undefined,
      library ? undefined : fetchPackages(siteData().packages, app.packages, 'code'),
    ]).catch(() => []);
    if (run !== this.#runs) return;
    if (!data) return this.fail();

    if (this.state === 'unresponsive') this.#freeProcess();
    if (this.#newest !== this.#shown) this.#newest?.remove();
    clearInterval(this.#pingTimer);
    clearTimeout(this.#startTimer);
    if ([...Preview.#all].some((preview) => preview.#suspect)) {
      this.#startTimer = window.setTimeout(() => {
        this.#freeProcess();
        this.restart();
      }, START_MS);
    }

    const program = { app, library: library ?? { ...data.library, ...toolkit, ...finder, ...packages } };
    const create = () => new Sandbox(this.#host, data.document, program.library);
    const sandbox = this.#warm?.has(program.library) ? this.#warm : create();
    if (sandbox !== this.#warm) this.#warm?.remove();
    this.#warm = undefined;
    this.#newest = sandbox;
    this.#hasSwapped = false;
    this.#swapsUnderWay = 0;
    this.hasDialog = false;
    this.maps.clear();
    addSourceMaps(this.maps, app);
    this.program = program;
    this.#follow(sandbox, { app, create });
    this.log.clear();
    if (!app.server) this.log.setServed(undefined);
    this.#setState('starting');
    sandbox.run(app, { visit: this.visit });
  }

  /** Gives the running program an edit. `program` is what it then is. */
  swap(swap: Swap, program: Program): void {
    this.#newest?.send({ type: 'swap', swap });
    this.#windows?.swap(swap);
    this.#swapsUnderWay++;
    this.#hasSwapped = true;
    if (Object.keys(swap.modules).length > 0) this.log.clearUncaught();
    addSourceMaps(this.maps, program.app, this.program?.app);
    this.#request = this.program = program;
    this.#watchForHang();
    this.#setState('starting');
  }

  /** Starts a frame for a project that is still being built. */
  async prepare(): Promise<void> {
    const runs = this.#runs;
    const data = await fetchData<SandboxData>(siteData().sandbox).catch(() => undefined);
    if (!allowsInlineScripts()) return this.#setState('blocked');
    if (!data || runs !== this.#runs || this.#warm || this.#newest) return;
    this.#warm = new Sandbox(this.#host, data.document, data.library);
  }

  /** Has this frame and those after it report to a panel, until the link is cancelled. */
  watch(panel: string): CallbackLink {
    const set = (name: string | undefined) => {
      this.#panel = name;
      this.#setSnapshot(undefined);
      this.#newest?.send({ type: 'watch', panel: name });
    };
    const cancel = () => {
      if (this.#panel === panel) set(undefined);
    };
    set(panel);
    return { cancel, [Symbol.dispose]: cancel };
  }

  /** Runs the last program again. */
  restart(): void {
    if (this.#request) void this.run(this.#request.app, this.#request.library);
  }

  stop(): void {
    this.#end('stopped');
  }

  /** Forgets the last program and what it logged. */
  clear(): void {
    this.#request = this.program = this.visit = undefined;
    this.#setSnapshot(undefined);
    this.log.clear();
    this.log.setServed(undefined);
    this.#end('empty');
  }

  /** Shows that something which a run needs could not be fetched. */
  fail(): void {
    this.#setState('failed');
  }

  #end(state: PreviewState): void {
    if (this.state === 'unresponsive') this.#freeProcess();
    this.#runs++;
    this.#removeFrames();
    this.#setState(state);
  }

  /** Whether the code is the reader's own, and not a prebuilt example. */
  get #isEdited(): boolean {
    return this.#request?.library !== undefined;
  }

  #watchForHang(): void {
    this.#suspect = true;
    this.#missedPings = 0;
    clearInterval(this.#pingTimer);
    this.#pingTimer = window.setInterval(() => {
      if (++this.#missedPings <= MISSED_PINGS) return this.#newest?.send({ type: 'ping' });
      this.#setState('unresponsive');
      // The edit that waits may be the one that mends it.
      if (this.#swapsUnderWay > 0) this.#refuseSwap('the code was not responding');
    }, PING_MS);
  }

  /** Only a frame that has had an edit may ask for this, and only once, or code could start itself without end. */
  #refuseSwap(reason: string): void {
    if (!this.#hasSwapped) return;
    this.#hasSwapped = false;
    this.#swapsUnderWay = 0;
    this.program = undefined;
    this.#swapEnded.trigger(reason);
  }

  #follow(sandbox: Sandbox, running: Pick<Served, 'app' | 'create'>): void {
    let paths: string[] | undefined;
    sandbox.messages.handle((message) => {
      if (sandbox !== this.#newest) return;
      switch (message.type) {
        case 'log':
          return this.log.add(message.entry);
        case 'served':
          return this.log.setServed(message.html);
        case 'gateway':
          paths = message.paths;
          return;
        case 'clear':
          return this.log.clear();
        case 'snapshot':
          if (message.panel === this.#panel) this.#setSnapshot(message.json);
          return;
        case 'started':
          sandbox.send({ type: 'watch', panel: this.#panel });
          clearTimeout(this.#startTimer);
          if (this.#isEdited) this.#watchForHang();
          return;
        case 'swapped':
          if (this.#swapsUnderWay === 0 || --this.#swapsUnderWay > 0) return;
          this.#swapEnded.trigger(undefined);
          return sandbox.send({ type: 'ping' });
        case 'restart':
          return this.#refuseSwap(message.reason);
        case 'open':
          this.visit = message.visit;
          return this.#visited.trigger();
        case 'dialog':
          this.hasDialog = message.isOpen;
          return this.#changed.trigger();
        case 'blocked':
          return this.#end('blocked');
        case 'shown':
          if (this.#shown !== sandbox) this.#shown?.remove();
          this.#shown = sandbox;
          sandbox.show();
          void this.#showWindows(paths && { ...running, first: sandbox, paths });
          return sandbox.send({ type: 'ping' });
        case 'pong':
          this.#missedPings = 0;
          if (this.#shown !== sandbox || this.#swapsUnderWay > 0) return;
          if (this.#isEdited) this.#warm ??= running.create();
          return this.#setState('running');
        case 'navigated':
          this.log.add(note('The code left the preview for another page, so it was stopped.'));
          return this.stop();
      }
    });
  }

  /**
   * Chromium runs all of a site's sandboxed frames in one process, and ends a hung one only when
   * the last of them has gone. Untouched examples then start again; edited ones wait for Run.
   */
  #freeProcess(): void {
    const others = [...Preview.#all].filter((preview) => preview !== this && preview.#newest);
    for (const preview of Preview.#all) preview.#removeFrames();
    this.#setState('starting');
    for (const preview of others) {
      if (preview.#isEdited) preview.#setState('stopped');
      else preview.restart();
    }
  }

  async #showWindows(served: Served | undefined): Promise<void> {
    if (!served) return this.#windows?.hide();
    const loaded = await import('../windows/windows.ts').catch(() => this.fail());
    if (!loaded || served.first !== this.#shown) return;
    this.#windows ??= new loaded.Windows(this.#host, this.log, (reason) => this.#refuseSwap(reason));
    this.#windows.show(served);
  }

  #removeFrames(): void {
    this.#windows?.hide();
    for (const sandbox of [this.#shown, this.#newest, this.#warm]) sandbox?.remove();
    this.#shown = this.#newest = this.#warm = undefined;
    this.#suspect = false;
    this.#swapsUnderWay = 0;
    clearTimeout(this.#startTimer);
    clearInterval(this.#pingTimer);
  }

  #setSnapshot(json: string | undefined): void {
    this.snapshot = json;
    this.#snapshotChanged.trigger();
  }

  #setState(state: PreviewState): void {
    if (state === this.state) return;
    this.state = state;
    this.#changed.trigger();
  }
}
