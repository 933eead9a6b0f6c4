// Builds the page. Strings only ever become text nodes, so what a member wrote stays text.

let pressed = null;
const postponed = new Map();

/** An element. `spec` is a tag with classes, such as `td.bid`; children may be null or arrays. */
export function el(spec, attributes = {}, ...children) {
  const [tag, ...classes] = spec.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  return dress(element, attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return dress(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** Replaces an element's children. Live rows hold still under a pressed pointer, or its click would be lost. */
export function fill(element, ...children) {
  if (element.matches('tbody, .drills, .nodes') && element.contains(pressed)) postponed.set(element, children);
  else element.replaceChildren(...present(children));
}

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function button(label, onclick, attributes = {}) {
  return el('button', { type: 'button', onclick, ...attributes }, label);
}

export function field(label, control) {
  return el('label.field', {}, el('span', {}, label), control);
}

export function checkbox(label, name) {
  return el('label.check', {}, el('input', { type: 'checkbox', name }), label);
}

/** A drop-down list from [value, label] pairs. */
export function select(attributes, choices) {
  return el('select', attributes, options(choices));
}

export function options(choices) {
  return choices.map(([value, label]) => el('option', { value }, label));
}

export function panel(name, title, tools, ...body) {
  const heading = el('div.panel-head', {}, el('h2', {}, title), tools);
  return el(`section.panel.${name}`, {}, heading, body);
}

/** A table that scrolls under its head. A heading that ends in `>` is of a numeric column. */
export function table(headings, body) {
  const cells = headings.map((heading) =>
    el(heading.endsWith('>') ? 'th.number' : 'th', { scope: 'col' }, heading.replace(/>$/, '')));
  return el('div.scroll', { tabindex: 0 }, el('table', {}, el('thead', {}, el('tr', {}, cells)), body));
}

/** Replaces a table's rows, or says that it has none. The keyboard's focus stays on its `data-key`. */
export function fillRows(body, rows, whenEmpty) {
  const key = body.contains(document.activeElement) && document.activeElement.dataset.key;
  fill(body, rows.length ? rows : el('tr', {}, el('td.empty', { colspan: 20 }, whenEmpty)));
  if (key) body.querySelector(`[data-key="${CSS.escape(key)}"]`)?.focus({ preventScroll: true });
}

/** A function that runs `draw` soon, and once however often it was called meanwhile. */
export function coalesced(draw, millis = 120) {
  let timer = null;
  return () => {
    timer ??= setTimeout(() => {
      timer = null;
      draw();
    }, millis);
  };
}

/** Repeats a task until the signal aborts, never two at once. */
export async function repeat(task, millis, signal) {
  while (!signal.aborted) {
    await task();
    await new Promise((resume) => setTimeout(resume, millis));
  }
}

/** A line that tells how the last action went. */
export function outcomeLine() {
  const element = el('p.outcome', { role: 'status' });
  const say = (kind) => (...words) => {
    element.className = `outcome ${kind}`;
    fill(element, words);
  };
  return { element, good: say('good'), bad: say('bad'), busy: say('muted') };
}

function release() {
  pressed = null;
  postponed.forEach((children, element) => fill(element, children));
  postponed.clear();
}

function dress(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) element.addEventListener(name.slice(2), value);
    else if (name === 'style') Object.entries(value).forEach((rule) => element.style.setProperty(...rule));
    else if (name === 'class') element.classList.add(...value.split(' ').filter(Boolean));
    else if (value !== false && value != null) element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...present(children));
  return element;
}

function present(children) {
  return children.flat(Infinity).filter((child) => child != null && child !== false);
}

addEventListener('pointerdown', ({ target, button: which }) => {
  release();
  if (which === 0) pressed = target;
}, true);
addEventListener('pointerup', () => setTimeout(release), true);
addEventListener('pointercancel', release, true);
addEventListener('blur', release);
