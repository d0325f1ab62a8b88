// Small helpers for building the page. Strings always go in as text, never as markup.

export const byId = id => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** Fills a select with [value, label] pairs, and keeps its value if that is still among them. */
export function setChoices(select, choices, value = select.value) {
  select.replaceChildren(...choices.map(([value, label]) => new Option(label, value)));
  select.value = choices.some(choice => choice[0] === value) ? value : choices[0]?.[0];
}

/** A row of buttons of which one is pressed. The focus stays on the same button when the row is drawn again. */
export function setTabs(container, titles, current, choose) {
  const focused = container.contains(document.activeElement) && document.activeElement.textContent;
  container.replaceChildren(...titles.map(title =>
    element('button', { type: 'button', ariaPressed: String(title === current), onclick: () => choose(title) }, title)));
  [...container.children].find(button => button.textContent === focused)?.focus();
}

/** Shows a message under the field of an option, or else in the fallback. With no message it clears them all. */
export function showError(form, fallback, message = '', option = null) {
  fallback.textContent = '';
  for (const field of form.querySelectorAll('.field[data-option]')) {
    const isCause = field.dataset.option === option && !field.hidden;
    field.querySelector('.error').textContent = isCause ? message : '';
    field.querySelector('input, select').ariaInvalid = String(isCause);
    if (isCause) {
      field.closest('details')?.setAttribute('open', '');
      field.scrollIntoView({ block: 'nearest' });
      message = '';
    }
  }

  fallback.textContent = message;
}

/** Shows each [option, warning] under its field, in place of the last ones. */
export function showAdvice(form, advice) {
  for (const field of form.querySelectorAll('.field[data-option]')) {
    const text = advice.find(([option]) => option === field.dataset.option)?.[1] ?? '';
    Object.assign(field.querySelector('.advice'), { textContent: text, title: text });
    if (text) {
      field.closest('details')?.setAttribute('open', '');
    }
  }
}

/** A labelled control, with a place for its error. */
export function labelled(prefix, option, label, control, beside) {
  control.id = prefix + option;
  const error = element('p', { className: 'error', role: 'alert', id: `${control.id}-error` });
  control.setAttribute('aria-describedby', error.id);
  const field = element('div', { className: 'field' }, element('label', { htmlFor: control.id }, label), beside ?? '', control, error,
    element('p', { className: 'advice' }));
  field.dataset.option = option;
  return field;
}

/** Paints a picture from the server: one or three channels of base64 bytes. */
export function paint(canvas, { width, height, channels }) {
  const [red, green = red, blue = red] = channels.map(channel => atob(channel));
  const bytes = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    bytes[4 * pixel] = red.charCodeAt(pixel);
    bytes[4 * pixel + 1] = green.charCodeAt(pixel);
    bytes[4 * pixel + 2] = blue.charCodeAt(pixel);
  }

  Object.assign(canvas, { width, height }).getContext('2d').putImageData(new ImageData(bytes, width), 0, 0);
}
