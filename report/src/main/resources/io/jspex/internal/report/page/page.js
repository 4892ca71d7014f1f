const page = JSON.parse(document.getElementById('data').textContent);
const linkTo = section =>
  element('a', { href: `#${encodeURIComponent(section.id)}` }, section.title);

function drawSentence(block) {
  const parts = block.parts.map((part, index) => (index % 2 ? element('code', {}, part) : part));
  const evidence = page.sections.find(section => section.id === block.link);
  return element('p', { className: block.style }, parts, evidence && [' ', linkTo(evidence)]);
}

const DRAW = {
  sentence: drawSentence,
  table: block => new SortableTable(block).draw(),
  figures: drawFigures,
  shares: drawShares,
  histogram: drawHistogram,
  scatters: drawScatters,
  timeline: drawTimeline,
  phases: drawPhases,
};

document.title = `jspex: ${page.title}`;
document.body.append(
  element('header', {}, element('h1', {}, `jspex: ${page.title}`), note(page.subtitle)),
  element('nav', {}, element('div', {}, page.sections.map(linkTo))),
  element(
    'main',
    {},
    page.sections.map(section =>
      element(
        'section',
        { id: section.id },
        element('h2', {}, section.title),
        section.blocks.map(block => DRAW[block.type](block)),
      ),
    ),
  ),
);
