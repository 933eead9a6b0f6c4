// The rule lab: one scenario under every edition, side by side. It never touches the venue's books.

import { callWithRetries } from '../api.js';
import { checkbox, el, fill, options, outcomeLine, panel, table } from '../dom.js';

const FIRST = 'drill-market-order';

let draft = null;

export async function labView({ root }) {
  const { scenarios } = await callWithRetries('GET', '/lab/scenarios');
  const outcome = outcomeLine();
  const results = el('div.lab-results');
  const editor = el('textarea', { 'aria-label': 'Scenario', spellcheck: 'false', oninput: remember, onkeydown: runOnControlEnter });
  const picker = el('select', { 'aria-label': 'Pick a scenario', onchange: pick }, groups(scenarios));
  const onlyDifferences = checkbox('Only differences', 'differences');
  onlyDifferences.addEventListener('change', (event) => results.classList.toggle('only-differences', event.target.checked));

  function remember() {
    draft = { name: picker.value, text: editor.value };
  }

  async function pick() {
    try {
      const { text } = await callWithRetries('GET', `/lab/scenarios/${picker.value}`);
      editor.value = text.replace(/^>.*\n?/gm, '');
      await run();
    } catch (error) {
      outcome.bad(error.message);
    }
  }

  async function run() {
    remember();
    outcome.busy('Running…');
    try {
      const { editions, steps } = await callWithRetries('POST', '/lab/runs', { body: { text: editor.value } });
      fill(results, table(editions, steps.map((step) => stepRows(step, editions))));
      const differing = steps.filter((step) => step.differs).length;
      outcome.good(differing ? `The editions differ in ${differing} of ${steps.length} steps.` : 'The editions agree.');
    } catch (error) {
      fill(results);
      outcome.bad(error.message);
      if (error.problem?.line) selectLine(editor, error.problem.line);
    }
  }

  function runOnControlEnter(event) {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) run();
  }

  fill(root,
    panel('editor', 'Scenario', picker, editor,
      el('div.padded', {}, el('button.primary', { onclick: run }, 'Run ', el('kbd', {}, 'Ctrl ↵')), outcome.element)),
    panel('editions', 'The editions', onlyDifferences, results));
  picker.value = draft?.name ?? FIRST;
  editor.value = draft?.text ?? '';
  await (draft ? run() : pick());
}

/** A name starts with its folder and a dot, unless it is one of the examples. */
function groups(names) {
  const folders = Map.groupBy(names, (name) => (name.includes('.') ? name.split('.')[0] : 'examples'));
  return [...folders].map(([label, ofFolder]) =>
    el('optgroup', { label }, options(ofFolder.map((name) => [name, name.split('.').pop()]))));
}

function stepRows({ line, statement, differs, answers }, editions) {
  const isSilent = editions.every((edition) => answers[edition].length === 0);
  return el('tbody', { class: differs ? 'differs' : 'agrees' },
    el('tr.statement', {}, el('td', { colspan: editions.length },
      el('span.line', {}, String(line)), statement, differs && el('span.chip.behind', {}, 'differs'))),
    !isSilent && el('tr.answers', {}, editions.map((edition) =>
      el('td', { 'data-edition': edition }, answers[edition].length ? answers[edition].map(answer) : el('span.muted', {}, 'nothing')))));
}

function answer({ millis, text, explanation }) {
  return el('div.answer', {},
    el('code', { class: text.split(' ')[0] }, el('span.muted', {}, `${millis} `), text),
    el('small', {}, explanation));
}

function selectLine(editor, line) {
  const lines = editor.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
}
