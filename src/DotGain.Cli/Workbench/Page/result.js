// The right half of a view: progress, a tab for each report, the downloads and the command. A result that the job has left behind is marked.
import { element, setTabs } from './dom.js';

const label = name => name.endsWith('.html') ? 'Report' : name.endsWith('-numbers.json') ? 'JSON' : name;

export class Result {
  #part; #api; #extras;

  /** The server's job that is on show, and the tab that the user chose. */
  shown; tab;

  /**
   * `part` finds an element of this view. `extras` has tabs(), which gives further [title, element, onShow],
   * and buttons(step), which gives further [label, onclick].
   */
  constructor(part, api, extras) {
    [this.#part, this.#api, this.#extras] = [part, api, extras];
    part('print').onclick = () => part('report').contentWindow.print();
  }

  get steps() { return this.shown?.steps.filter(step => !step.error) ?? []; }

  address(name) { return this.#api.downloadAddress(this.shown, name); }

  async fetched(name) { return new File([await (await fetch(this.address(name))).blob()], name); }

  /** Shows what is being done and how far it is; with no activity, that nothing is. */
  showWork(activity = undefined, progress = null) {
    const part = this.#part;
    part('working').hidden = activity === undefined;
    part('activity').textContent = activity === undefined ? '' : `${activity}…${progress === null ? '' : ` ${Math.round(100 * progress)}%`}`;
    progress === null ? part('progress').removeAttribute('value') : part('progress').value = progress;
  }

  /** `name` is the job's, which starts the names of its downloads. `redraw` is called when another tab is chosen. */
  draw({ isStale, name, redraw }) {
    const part = this.#part;
    const others = this.#extras.tabs();
    const titles = [...this.steps.map(step => step.title), ...others.filter(([, , , isOffered]) => isOffered).map(([title]) => title)];
    const isComing = this.shown?.state === 'running' && this.steps.length === 0;
    const current = titles.includes(this.tab) ? this.tab : isComing ? undefined : titles[0];
    const step = this.steps.find(known => known.title === current);
    setTabs(part('steps'), titles, current, title => {
      this.tab = title;
      redraw();
    });

    part('result-bar').hidden = titles.length === 0;
    part('report').hidden = part('command-bar').hidden = step === undefined;
    part('print').hidden = step === undefined || isStale;
    part('result').classList.toggle('stale', isStale && this.steps.length > 0);
    const failed = isStale ? [] : this.shown?.steps.filter(known => known.error) ?? [];
    part('remark').textContent = step?.remark ?? failed.map(known => `${known.title}: no result. The reason is shown on the left.`).join('');
    part('command').textContent = step?.command ?? '';

    // What is out of date cannot be taken away.
    const offered = step && !isStale ? step : undefined;
    const drawnFor = JSON.stringify([this.shown?.id, offered?.title, name]);
    if (part('downloads').dataset.drawnFor !== drawnFor) {
      part('downloads').dataset.drawnFor = drawnFor;
      part('downloads').replaceChildren(...!offered ? [] : [
        ...offered.downloads.map(file => element('a', { className: 'download', href: this.address(file), download: name ? `${name}-${file}` : file }, label(file))),
        ...this.#extras.buttons(offered).map(([text, onclick]) => element('button', { type: 'button', className: 'primary', onclick }, text))]);
    }

    for (const [title, pane, onShow] of others) {
      pane.hidden = title !== current;
      if (title === current) {
        onShow();
      }
    }

    if (step && part('report').getAttribute('src') !== this.address(step.report)) {
      // A frame that is shown again and sent elsewhere in one go is sometimes never painted, so each report gets a new one.
      part('report').replaceWith(Object.assign(part('report').cloneNode(), { src: this.address(step.report) }));
    }
  }
}
