const ROWS_AT_FIRST = 12;
const WIDE_TABLE_COLUMNS = 7;

function cellText(value, kind) {
  if (value === null) return '-';
  if (typeof value === 'string' || kind === 'CODE') return String(value);
  const sign = value > 0 ? '+' : '';
  if (kind === 'SHARE') return percent(value);
  if (kind === 'CHANGE') return (value < 0 ? '-' : sign) + percent(Math.abs(value));
  return (kind === 'DIFFERENCE' ? sign : '') + number(value);
}

const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

function compareCells(a, b) {
  if (a === null || b === null) return (a !== null) - (b !== null);
  return typeof a === 'number' && typeof b === 'number' ? a - b : NATURAL_ORDER.compare(a, b);
}

function drawExcerpt(excerpt) {
  const lines = (excerpt.lines ?? []).map((text, index) => {
    const line = excerpt.first + index;
    const className = line === excerpt.hot ? 'hot' : '';
    return element('div', { className }, `${String(line).padStart(5)}  ${text}`);
  });
  return [element('code', {}, excerpt.heading), element('pre', {}, lines), note(excerpt.note)];
}

class SortableTable {
  constructor(block) {
    this.block = block;
    this.column = block.sort;
    this.descending = true;
    this.showsAll = false;
    this.openRow = null;
    this.heads = block.columns.map((column, index) => this.drawHead(column, index));
    this.body = element('tbody', {});
    this.filter = element('input', {
      type: 'search',
      placeholder: 'Filter rows',
      ariaLabel: 'Filter rows',
    });
    this.filter.oninput = () => this.update();
    this.more = button('', () => {
      this.showsAll = !this.showsAll;
      this.update();
    });
    this.excerpt = element('div', { className: 'excerpt' });
    this.update();
  }

  draw() {
    const { title, caption, columns, rows, excerpts } = this.block;
    const className = columns.length >= WIDE_TABLE_COLUMNS ? 'wide' : '';
    const table = element(
      'table',
      { className },
      element('thead', {}, element('tr', {}, this.heads)),
      this.body,
    );
    const scroller = element('div', { className: 'scroller' }, table);
    const hint = element('span', { className: 'note' }, 'Scroll sideways for more columns.');
    new ResizeObserver(() => {
      hint.hidden = scroller.scrollWidth <= scroller.clientWidth;
    }).observe(scroller);
    const controls = element(
      'div',
      { className: 'controls' },
      rows.length > ROWS_AT_FIRST && [this.filter, this.more],
      hint,
    );
    return element(
      'div',
      {},
      heading(title),
      note(caption),
      controls,
      scroller,
      excerpts.length > 0 && this.excerpt,
    );
  }

  drawHead(column, index) {
    const isText = column.kind === 'TEXT' || column.kind === 'CODE';
    // A long counter's name may break after its dots.
    const label = column.label
      .split(/(?<=\.)/)
      .flatMap(part => [part, element('wbr', {})])
      .slice(0, -1);
    const sorter = button(label, () => {
      this.descending = this.column === index ? !this.descending : !isText;
      this.column = index;
      this.openRow = null;
      this.update();
    });
    if (column.help) sorter.title = column.help;
    return element('th', { className: column.kind, scope: 'col' }, sorter);
  }

  /** The indexes of the rows that pass the filter, in the chosen order. */
  matches() {
    const { rows } = this.block;
    const wanted = this.filter.value.trim().toLowerCase();
    const holds = cell => typeof cell === 'string' && cell.toLowerCase().includes(wanted);
    const found = [...rows.keys()].filter(index => !wanted || rows[index].some(holds));
    const direction = this.descending ? -1 : 1;
    if (this.column < 0) return found;
    // Ties go by the other figures, so that the rows after the last non-zero one still matter.
    const figures = [...this.block.columns.keys()].filter(
      column => this.block.columns[column].kind === 'NUMBER',
    );
    const order = [this.column, ...figures];
    return found.sort(
      (a, b) =>
        direction *
        order.reduce((sign, column) => sign || compareCells(rows[a][column], rows[b][column]), 0),
    );
  }

  update() {
    const found = this.matches();
    const shown = this.showsAll ? found : found.slice(0, ROWS_AT_FIRST);
    if (!shown.includes(this.openRow)) this.openRow = shown[0];
    this.heads.forEach((head, index) => {
      head.ariaSort = index !== this.column ? null : this.descending ? 'descending' : 'ascending';
    });
    const most = greatest(found.map(index => this.block.rows[index][this.column]));
    this.body.replaceChildren(...shown.map(index => this.drawRow(index, most)));
    this.more.hidden = found.length <= ROWS_AT_FIRST;
    this.more.textContent = this.showsAll ? 'Show fewer rows' : `Show ${number(found.length)} rows`;
    this.showExcerpt();
  }

  showExcerpt() {
    const excerpt = this.block.excerpts[this.openRow];
    this.excerpt.hidden = !excerpt;
    if (excerpt) this.excerpt.replaceChildren(...drawExcerpt(excerpt));
  }

  drawRow(index, most) {
    const row = element(
      'tr',
      {},
      this.block.rows[index].map((value, column) => {
        const { kind } = this.block.columns[column];
        const cell = element('td', { className: kind }, cellText(value, kind));
        cell.classList.toggle('zero', value === 0 && kind !== 'CODE');
        if (kind === 'CODE') cell.title = value;
        if (column === this.column && kind === 'NUMBER' && value > 0) {
          const share = `${(100 * value) / most}%`;
          cell.style.background = `linear-gradient(to left, #2a7fb033 ${share}, transparent ${share})`;
        }
        return cell;
      }),
    );
    if (this.block.excerpts.length > 0) this.makeOpenable(row, index);
    return row;
  }

  makeOpenable(row, index) {
    row.className = index === this.openRow ? 'opens open' : 'opens';
    row.tabIndex = 0;
    row.onclick = () => {
      this.body.querySelector('.open')?.classList.remove('open');
      row.classList.add('open');
      this.openRow = index;
      this.showExcerpt();
      this.excerpt.scrollIntoView({ block: 'nearest' });
    };
    row.onkeydown = event => {
      if (event.key === 'Enter') row.click();
    };
  }
}
