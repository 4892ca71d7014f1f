'use strict';

/** Makes an element. Strings among the children become text nodes, never markup. */
function element(tag, properties, ...children) {
  const { style, ...rest } = properties;
  const node = Object.assign(document.createElement(tag), rest);
  Object.assign(node.style, style);
  node.append(...children.flat().filter(Boolean));
  return node;
}

const button = (label, onclick) => element('button', { onclick }, label);
const note = text => text && element('p', { className: 'note' }, text);
const heading = text => text && element('h3', {}, text);
const swatch = colour => element('span', { className: 'swatch', style: { background: colour } });
const sum = values => values.reduce((total, value) => total + value, 0);
const greatest = values => values.reduce((most, value) => (value > most ? value : most), 0);

const ONE_DECIMAL = new Intl.NumberFormat('en-US', { minimumFractionDigits: 1 });
const TWO_DECIMALS = new Intl.NumberFormat('en-US', { maximumFractionDigits: 2 });
const THREE_DIGITS = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const number = value => (Math.abs(value) < 1 ? THREE_DIGITS : TWO_DECIMALS).format(value);

/** Never rounds a share to all or nothing. */
function percent(share) {
  if (share > 0 && share < 0.0005) return '<0.1%';
  if (share < 1 && share >= 0.9995) return '>99.9%';
  return `${ONE_DECIMAL.format(Math.round(1000 * share) / 10)}%`;
}

const TONES = new Map([
  ['committed', '#2a7fb0'],
  ['aborted', '#e0622a'],
  ['spill', '#8a5fbf'],
]);
const OTHER_COLOURS = ['#3f9b7a', '#d9a520', '#b5527c', '#6672c4', '#8c6d46', '#59b5c9', '#8fa83a'];
const STALL_COLOURS = ['#c5ced6', '#8e9aa5', '#dfe4e9', '#6b7782', '#aab5bf', '#4d5862'];

function colourOf(tone, index) {
  const others = tone === 'stalled' ? STALL_COLOURS : OTHER_COLOURS;
  return TONES.get(tone) ?? others[index % others.length];
}
