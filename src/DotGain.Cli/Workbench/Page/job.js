// A job: a task, files in named roles, and settings of its own. Only the user changes a role, and every change can be undone.

/** The role of a job's own files. Every other role but `unused` is the option of a field that takes a file. */
export const subject = 'subject';
export const unused = 'unused';

const mostUndos = 100;
const bareNumber = /^[-+]?\d*[.,]?\d+$/;

export const takesFiles = field => field.kind === 'file' || field.kind === 'paper';

// Two tasks may use one option for different things, such as an ink limit for all inks and one for each.
const keyOf = field => takesFiles(field) ? field.option : `${field.option} ${field.label}`;

export const emptyJob = (flow = '') => ({ flow, files: [], values: {} });

export class Job {
  #flows;
  #choicesOf;
  #typedIn;

  /** `choicesOf` gives a field's choices that are no file of the job. */
  constructor(flows, choicesOf, saved) {
    [this.#flows, this.#choicesOf] = [flows, choicesOf];
    this.state = saved?.state ?? emptyJob();
    this.past = saved?.past ?? [];
  }

  get flow() { return this.#flows.find(flow => flow.name === this.state.flow); }

  get fields() { return this.flow?.fields ?? []; }

  get files() { return this.state.files; }

  field(option) { return this.fields.find(field => field.option === option); }

  /** Makes one change that can be undone. Typing on in one field counts as one. */
  change(edit, typedIn = undefined) {
    const before = structuredClone(this.state);
    edit(this);
    if (JSON.stringify(before) !== JSON.stringify(this.state) && (!typedIn || typedIn !== this.#typedIn)) {
      this.past = [...this.past.slice(1 - mostUndos), before];
      this.#typedIn = typedIn;
    }
  }

  undo() {
    this.state = this.past.pop() ?? this.state;
    this.#typedIn = undefined;
  }

  set(option, value) {
    const field = this.field(option);
    if (field) {
      this.state.values[keyOf(field)] = value;
    }
  }

  isSet(option) { return keyOf(this.field(option)) in this.state.values; }

  /** Gives a file a role. Where the role takes one file, this one is chosen, and any other keeps the role for later. */
  cast(id, role) {
    this.files.find(file => file.id === id).role = role;
    this.state.values[role] = id;
  }

  /** The [value, label] of all that a field may hold. */
  choices(field) {
    const own = takesFiles(field) ? this.files.filter(file => field.accepts.includes(file.kind) || file.role === field.option) : [];
    return [...this.#choicesOf(field), ...own.map(file => [file.id, file.name])];
  }

  get(option) {
    const field = this.field(option);
    if (!field) {
      return '';
    }

    const value = this.state.values[keyOf(field)] ?? field.initial;
    if (takesFiles(field) && field.list) {
      return this.files.filter(file => file.role === option).map(file => file.id).join(';');
    }

    if (['number', 'text', 'switch'].includes(field.kind)) {
      return value;
    }

    const listed = this.#choicesOf(field).map(([known]) => known);
    const isGiven = field.kind !== 'mode' || keyOf(field) in this.state.values;
    const cast = this.files.filter(file => file.role === option).map(file => file.id);

    // When the chosen file leaves the role, the one that it displaced is chosen again.
    return (isGiven && listed.includes(value)) || cast.includes(value) ? value : cast.at(-1) ?? listed[0];
  }

  /** Whether a field counts: no other takes its place, and the one that it depends on has a fitting value. */
  applies({ replacedBy, onlyWith }) {
    const named = value => this.files.some(file => file.id === value) ? 'file' : value;
    return replacedBy.every(option => this.get(option).trim() === '' || !this.has(option))
      && (!onlyWith || onlyWith.values.includes(named(this.get(onlyWith.option))));
  }

  has(option) { return this.field(option) !== undefined && this.applies(this.field(option)); }

  /** The job's own files that its task reads, in order. */
  subjects() {
    const fitting = this.files.filter(file => file.role === subject && this.flow?.accepts.includes(file.kind));
    return this.flow?.takesMany ? fitting : [fitting.find(file => file.id === this.state.values[subject]) ?? fitting.at(-1)].filter(Boolean);
  }

  uses(file) {
    return file.role === subject ? this.subjects().includes(file) : this.has(file.role) && this.get(file.role).split(';').includes(file.id);
  }

  /** What the server is to run. Throws for a number that cannot be meant in its field's unit. */
  request() {
    const sent = this.fields.filter(field => !field.local && this.applies(field));
    const options = Object.fromEntries(sent.map(field => [field.option, this.#typed(field)]).filter(([, value]) => value !== ''));
    return { flow: this.state.flow, files: this.subjects().map(file => file.id), options };
  }

  /** What downloads are named after. */
  get name() {
    const name = this.get('--job').trim() || this.get('--record').trim() || (this.subjects()[0]?.name.replace(/\.[^.]*$/, '') ?? '');
    return name.replace(/[^\p{L}\p{N}#()+.,_ -]+/gu, ' ').replace(/\s+/g, ' ').replace(/^[. ]+/, '').slice(0, 60).trim();
  }

  /** A bare number is in the unit that its field shows, with a decimal point or a comma. */
  #typed(field) {
    const text = this.get(field.option).trim();
    if (field.kind !== 'number' || field.typedUnit === null || !bareNumber.test(text)) {
      return text;
    }

    const number = text.replace(',', '.');
    const [least, most] = field.plausible ?? [-Infinity, Infinity];
    if (number < least || number > most) {
      throw new Error(`This is in ${field.unit}, from ${least} to ${most}.`, { cause: field.option });
    }

    return number + field.typedUnit;
  }
}
