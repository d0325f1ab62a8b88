// A job at work: its files and form on the left, its result on the right, and running it.
import { byId, setChoices, showAdvice, showError } from './dom.js';
import { listFiles } from './files.js';
import { Job, takesFiles } from './job.js';
import { paperChoices, paperEvents } from './papers.js';
import { Result } from './result.js';
import * as server from './server.js';
import { Settings } from './settings.js';
import { keep } from './work.js';

export class Bench extends EventTarget {
  #view; #settings; #running; #failure; #before;

  // The request that the result on show answers, as text.
  #answered;

  /**
   * `view` has the prefix of its ids, its api and flows, and these: offered(), the flows to choose from; startsByItself();
   * action(), the label of the button that runs the job; mayRun(); and the result's tabs() and buttons(step).
   */
  constructor(view) {
    super();
    this.#view = view;
    const part = this.part = name => byId(view.prefix + name);
    this.#before = keep(`${view.prefix}bench`, () => ({
      state: this.job.state, past: this.job.past, shown: this.result.shown?.id, answered: this.#answered, tab: this.result.tab,
    }));
    const job = this.job = new Job(view.flows, field => field.kind === 'paper' ? paperChoices(field.choices) : field.choices, this.#before);
    this.result = new Result(part, view.api, view);
    this.#settings = new Settings(part('fields'), `${view.prefix}setting`, job, {
      typed: (field, value) => this.change(() => job.set(field.option, value), { typedIn: field.option }),
      chosen: (field, value) =>
        this.change(() => takesFiles(field) && job.files.some(file => file.id === value) ? job.cast(value, field.option) : job.set(field.option, value)),
      wantsFile: field => this.#pickFor(field),
    });

    part('flow').onchange = () => this.change(() => { job.state.flow = part('flow').value; });
    part('undo').onclick = () => this.undo();
    part('start').onclick = () => {
      // This button goes while the job runs, and the keyboard would lose its place.
      part('run').focus({ preventScroll: true });
      this.run();
    };

    part('settings').onsubmit = event => {
      event.preventDefault();
      this.run();
    };

    part('cancel').onclick = () => {
      this.#stop();
      this.draw();
      part('remark').textContent = 'Cancelled.';
      part('run').focus();
    };

    paperEvents.addEventListener('added', () => this.draw());
  }

  /** The server still has the files and the last result, unless it has been restarted. */
  async restore() {
    const { job, result } = this;
    const ifThere = request => request.catch(() => undefined);
    const kept = await Promise.all(job.files.map(file => ifThere(server.file(file.id))));
    const lost = job.files.filter((file, i) => !kept[i]);
    job.state.files = job.files.filter((file, i) => kept[i]);
    const last = this.#before?.shown && await ifThere(this.#view.api.job(this.#before.shown));
    result.tab = this.#before?.tab;
    this.draw();
    if (lost.length > 0) {
      this.fail(`These files are no longer here, so add them again: ${lost.map(file => file.name).join(', ')}.`);
    } else if (last && last.state !== 'cancelled') {
      await this.#follow(last, this.#before.answered);
    }
  }

  /** Edits the job. A quick job then runs again, unless the user is still typing. */
  change(edit, { typedIn = undefined, isNewJob = false } = {}) {
    const flow = this.job.state.flow;
    this.job.change(edit, typedIn);
    this.#changed(isNewJob || flow !== this.job.state.flow, typedIn);
  }

  undo() {
    const flow = this.job.state.flow;
    this.job.undo();
    this.#changed(flow !== this.job.state.flow);
  }

  get canRun() { return this.job.flow !== undefined && (!this.job.flow.needsFiles || this.job.subjects().length > 0); }

  get isStale() { return this.result.shown !== undefined && this.#answered !== this.#asked(); }

  fail(message = '', option = null) {
    this.#failure = message;
    showError(this.part('settings'), this.part('file-error'), message, option);
  }

  /** Shows an activity while something loads, and any failure of it. */
  async receive(activity, load) {
    this.fail();
    this.result.showWork(activity);
    try {
      await load();
    } catch (error) {
      this.fail(error.message);
    }

    if (!this.#running) {
      this.result.showWork();
    }
  }

  async run() {
    if (this.canRun && this.#view.mayRun()) {
      this.fail();
      try {
        const request = this.job.request();
        await this.#follow(this.#view.api.startJob(request), JSON.stringify(request));
      } catch (error) {
        this.fail(error.message, error.cause);
      }
    }
  }

  draw() {
    const { job, part, result, isStale } = this;
    const offered = this.#view.offered();
    setChoices(part('flow'), [...job.flow ? [] : [['', 'Choose…']], ...offered.map(flow => [flow.name, flow.title])], job.state.flow);
    listFiles(part('files'), job, this.#view.flows, edit => this.change(edit));
    this.#settings.draw();
    part('settings').hidden = !job.flow && job.files.length === 0;
    part('run').hidden = !job.flow;
    part('run').textContent = part('start').textContent = this.#view.action();
    part('undo').disabled = job.past.length === 0;
    result.draw({ isStale, name: job.name, redraw: () => this.draw() });

    const needs = !job.flow || this.#running ? ''
      : !this.canRun ? `This job needs a file in the role “${job.flow.role}”.`
      : isStale && result.steps.length > 0 ? 'Out of date: the job has changed since this result was made.'
      : (isStale || !result.shown) && !this.#failure ? `Look over ${job.files.length > 0 ? 'the files’ roles and ' : ''}the settings, then start.`
      : '';
    part('prompt').hidden = needs === '';
    part('needs').textContent = needs;
    part('start').hidden = !this.canRun;
    this.dispatchEvent(new Event('drawn'));
  }

  /** The job as it stands, to compare with the request that was answered. */
  #asked() {
    try {
      return this.canRun ? JSON.stringify(this.job.request()) : undefined;
    } catch {
      return undefined;
    }
  }

  #changed(isAnother, typedIn = undefined) {
    if (isAnother) {
      this.#stop();
      this.result.shown = this.result.tab = this.#answered = undefined;
    }

    if (!typedIn) {
      this.dispatchEvent(new Event('changed'));
      if (this.#running && this.#running.request !== this.#asked()) {
        this.#stop();
      }

      if (this.#answered !== this.#asked() || !this.result.shown) {
        this.fail();
        showAdvice(this.part('settings'), []);
      }
    }

    this.draw();
    if (!typedIn && !this.#running && (this.isStale || !this.result.shown) && this.#view.startsByItself()) {
      this.run();
    }
  }

  #stop() {
    this.#running?.abort();
    this.#running = undefined;
    this.result.showWork();

    // Half of a job's steps are no answer to its request.
    if (this.result.shown?.state === 'running') {
      this.#answered = null;
    }
  }

  async #follow(started, request) {
    this.#stop();
    const own = this.#running = Object.assign(new AbortController(), { request });
    const { result } = this;
    const show = state => {
      if (this.#running === own) {
        result.showWork(state.activity, state.progress);

        // The last result stays, marked, until there is a new one to put in its place.
        const isNew = state.id !== result.shown?.id || state.steps.length !== result.shown.steps.length || state.state !== result.shown.state;
        if (isNew && (state.steps.length > 0 || !result.shown)) {
          [result.shown, this.#answered] = [state, request];
          this.draw();
        }
      }
    };

    result.showWork('Starting');
    this.draw();
    try {
      const last = await this.#view.api.follow(await started, show, own.signal);
      if (this.#running === own) {
        show(last);
        showAdvice(this.part('settings'), last.steps.flatMap(step => step.advice));
        const failed = last.steps.find(step => step.error);
        this.fail(failed?.error, failed?.cause);
        this.dispatchEvent(new Event('finished'));
      }
    } catch (error) {
      if (this.#running === own) {
        this.fail(error.message, error.cause);
      }
    }

    if (this.#running === own) {
      this.#stop();
      this.draw();
    }
  }

  #pickFor(field) {
    const picker = Object.assign(byId('setting-picker'), { value: '', multiple: field.list });
    picker.onchange = () => this.receive('Reading the file', async () => {
      const added = await server.uploadAll([...picker.files]);
      this.change(job => added.forEach(file => {
        job.files.push(file);
        job.cast(file.id, field.option);
      }));
    });
    picker.click();
  }
}
