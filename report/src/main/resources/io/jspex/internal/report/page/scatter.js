const SCATTER = { width: 460, height: 340, left: 58, right: 20, top: 16, bottom: 46, radius: 10 };

function svgElement(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children.flat());
  return node;
}

/** Round steps from zero to the greatest value or just beyond. */
function ticksFor(values) {
  const most = greatest(values) || 1;
  const magnitude = 10 ** Math.floor(Math.log10(most / 5));
  const step = magnitude * [1, 2, 5, 10].find(factor => factor * magnitude * 5 >= most * 0.999);
  return Array.from({ length: Math.ceil((most * 0.999) / step) + 1 }, (_, index) => index * step);
}

function drawScatter({ x, y, points }) {
  const { width, height, left, right, top, bottom, radius } = SCATTER;
  const xTicks = ticksFor(points.map(point => point.x));
  const yTicks = ticksFor(points.map(point => point.y));
  const xOf = value => left + (value / xTicks.at(-1)) * (width - left - right);
  const yOf = value => height - bottom - (value / yTicks.at(-1)) * (height - top - bottom);
  const tick = (axis, value) => (axis.share ? `${number(100 * value)}%` : number(value));
  const exact = (axis, value) => `${axis.label} ${axis.share ? percent(value) : number(value)}`;
  const text = (words, attributes) => svgElement('text', attributes, words);
  const marks = [...points].reverse().map(point =>
    svgElement(
      'g',
      { class: 'point', transform: `translate(${xOf(point.x)} ${yOf(point.y)})` },
      svgElement('title', {}, `${point.name}: ${exact(y, point.y)}, ${exact(x, point.x)}`),
      svgElement('circle', { r: radius }),
      text(String(point.mark), {}),
    ),
  );
  return svgElement(
    'svg',
    { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': `${y.label} by ${x.label}` },
    xTicks.flatMap(value => [
      svgElement('line', { x1: xOf(value), x2: xOf(value), y1: top, y2: yOf(0) }),
      text(tick(x, value), { x: xOf(value), y: yOf(0) + 18 }),
    ]),
    yTicks.flatMap(value => [
      svgElement('line', { x1: left, x2: width - right, y1: yOf(value), y2: yOf(value) }),
      text(tick(y, value), { x: left - 26, y: yOf(value) }),
    ]),
    text(x.label, { x: (left + width - right) / 2, y: height - 10 }),
    text(y.label, { transform: `translate(8 ${(top + yOf(0)) / 2}) rotate(-90)` }),
    marks,
  );
}

const drawScatters = block =>
  element('div', { className: 'scatters' }, block.plots.map(drawScatter));
