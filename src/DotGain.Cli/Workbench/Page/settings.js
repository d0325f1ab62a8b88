// A job's form, built from the server's list of its task's fields. The job holds the values, and the form only shows them.
import { element, labelled, setChoices } from './dom.js';
import { takesFiles } from './job.js';

// The choice in a list of files that asks for one more.
const addFile = '+';

export class Settings {
  #box; #prefix; #job; #events; #builtFor;
  #controls = new Map();

  /** `events` has typed(field, value), chosen(field, value) and wantsFile(field). */
  constructor(box, prefix, job, events) {
    [this.#box, this.#prefix, this.#job, this.#events] = [box, prefix, job, events];
  }

  draw() {
    const job = this.#job;
    if (this.#builtFor !== job.flow) {
      this.#build();
    }

    for (const [field, control] of this.#controls) {
      const value = job.get(field.option);
      if (control.type === 'checkbox') {
        control.checked = value !== '';
      } else if (control.matches('select')) {
        const choices = takesFiles(field) && field.list ? [[value, value ? `${value.split(';').length} in the list of files` : 'None']] : job.choices(field);
        const all = [...choices, ...takesFiles(field) ? [[addFile, 'Add a file…']] : []];
        JSON.stringify(all) === JSON.stringify([...control.options].map(option => [option.value, option.text])) ? control.value = value : setChoices(control, all, value);
      } else if (control.value !== value) {
        control.value = value;
      }

      const row = control.closest('.field');
      row.hidden = !job.applies(field);

      // A setting that changes the result is never out of sight when it is first set.
      const isSet = !row.hidden && field.rare && value !== field.initial && value !== (field.choices[0]?.[0] ?? '');
      if (isSet && !row.dataset.isSet) {
        row.closest('details').open = true;
      }

      row.dataset.isSet = isSet ? 'yes' : '';
    }
  }

  #build() {
    const { fields, flow } = this.#job;
    this.#builtFor = flow;
    this.#controls = new Map(fields.map(field => [field, this.#control(field)]));
    const row = field => {
      const made = labelled(this.#prefix, field.option, field.label, this.#controls.get(field), element('span', { className: 'unit' }, field.unit));
      made.append(field.help ? element('p', { className: 'help' }, field.help) : '');
      return made;
    };

    const groups = Map.groupBy(fields.filter(field => field.rare), field => field.group);
    this.#box.replaceChildren(
      ...fields.filter(field => !field.rare).map(row),
      ...[...groups].map(([title, members]) => element('details', {}, element('summary', {}, title), ...members.map(row))));
  }

  #control(field) {
    if (field.kind === 'number' || field.kind === 'text') {
      return element('input', { placeholder: field.hint, autocomplete: 'off', oninput: ({ target }) => this.#events.typed(field, target.value) });
    }

    if (field.kind === 'switch') {
      return element('input', { type: 'checkbox', oninput: ({ target }) => this.#events.chosen(field, target.checked ? 'on' : '') });
    }

    return element('select', {
      oninput: ({ target }) => {
        if (target.value === addFile && takesFiles(field)) {
          this.draw();
          this.#events.wantsFile(field);
        } else {
          this.#events.chosen(field, target.value);
        }
      },
    });
  }
}
