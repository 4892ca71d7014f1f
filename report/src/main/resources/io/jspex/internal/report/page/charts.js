function drawFigures(block) {
  return element(
    'div',
    { className: 'figures' },
    block.figures.map(figure =>
      element('div', { title: figure.help }, element('b', {}, number(figure.value)), figure.label),
    ),
  );
}

function drawShares(block) {
  const total = sum(block.parts.map(part => part.value));
  const parts = block.parts.map((part, index) => {
    const earlierOfTone = block.parts.slice(0, index).filter(other => other.tone === part.tone);
    return {
      ...part,
      share: percent(part.value / total),
      colour: colourOf(part.tone, earlierOfTone.length),
    };
  });
  const stack = parts.map(part =>
    element('div', {
      title: `${part.label}: ${part.share}`,
      style: { flex: `${part.value / total} 0 0`, background: part.colour },
    }),
  );
  const legend = parts.map(part =>
    element(
      'tr',
      {},
      element('td', { className: 'TEXT' }, swatch(part.colour), part.label),
      element('td', {}, part.share),
      element('td', {}, number(part.value)),
      element('td', { className: 'TEXT note' }, part.help),
    ),
  );
  return element(
    'div',
    {},
    heading(block.title),
    note(`${number(total)} ${block.unit}`),
    element('div', { className: 'stack' }, stack),
    element('table', { className: 'legend' }, legend),
  );
}

const TALLEST_BAR = 90;

function drawHistogram(block) {
  const most = greatest(block.buckets.map(([, , count]) => count));
  const bars = block.buckets.map(([from, to, count]) => {
    const height = count > 0 ? Math.max(1, (TALLEST_BAR * count) / most) : 0;
    const bar = element('div', { className: 'bar', style: { height: `${height}px` } });
    const column = element('div', { className: 'column' }, count > 0 && number(count), bar);
    return element(
      'div',
      {},
      column,
      number(from),
      from !== to && element('div', {}, `to ${number(to)}`),
    );
  });
  const widen = new Set(block.buckets.map(([from, to]) => to - from)).size > 1;
  return element(
    'div',
    {},
    heading(block.title),
    note(block.caption + (widen ? ' Bars further right cover wider ranges.' : '')),
    element('div', { className: 'histogram' }, bars),
  );
}
