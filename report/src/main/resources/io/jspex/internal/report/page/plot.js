const GUTTER = 64;
const TITLE_HEIGHT = 24;
const AXIS_HEIGHT = 24;
const STALL_COLOUR = '#eef1f4';
const LEAST_DRAG = 4;

/**
 * Tracks that share one zoomable axis. A track has a title and a height, paints itself below
 * y = 0, and describes a point.
 */
class Plot {
  constructor({ end, step, unit, leastWidth }, tracks) {
    Object.assign(this, { end, step, unit, leastWidth, tracks, from: 0, to: end, dragStart: null });
    this.canvas = element('canvas', { role: 'img', ariaLabel: 'Timeline' });
    this.selection = element('div', { className: 'selection', hidden: true });
    this.tip = element('div', { className: 'tip', hidden: true });
    this.range = element('span', { className: 'note range' });
    this.canvas.onpointerdown = event => this.press(event);
    this.canvas.onpointermove = event => this.move(event);
    this.canvas.onpointerup = event => this.release(event);
    this.canvas.onpointercancel = this.canvas.onpointerleave = () => this.leave();
    this.canvas.ondblclick = () => this.show(0, end);
    this.canvas.addEventListener('wheel', event => this.wheel(event), { passive: false });
    new ResizeObserver(() => this.canvas.clientWidth !== this.paintedWidth && this.paint()).observe(
      this.canvas,
    );
  }

  draw(extraControls, legend) {
    this.canvas.style.height = `${sum(this.tracks.map(track => TITLE_HEIGHT + track.height)) + AXIS_HEIGHT}px`;
    return element(
      'div',
      {},
      element(
        'div',
        { className: 'controls' },
        button('Zoom in', () => this.zoom(0.5)),
        button('Zoom out', () => this.zoom(2)),
        button('Earlier', () => this.pan(-0.5)),
        button('Later', () => this.pan(0.5)),
        button('Whole run', () => this.show(0, this.end)),
        extraControls,
        this.range,
      ),
      element(
        'div',
        { className: 'controls note' },
        legend,
        'Drag to zoom, and point to read values. Scales follow what is in view.',
      ),
      element('div', { className: 'plot' }, this.canvas, this.selection, this.tip),
    );
  }

  show(from, to) {
    const width = Math.min(this.end, Math.max(this.leastWidth, Math.round(to - from)));
    this.from = Math.min(Math.max(0, Math.round(from)), this.end - width);
    this.to = this.from + width;
    this.paint();
  }

  zoom(factor, centre = (this.from + this.to) / 2) {
    this.show(centre - (centre - this.from) * factor, centre + (this.to - centre) * factor);
  }

  pan(views) {
    const distance = views * (this.to - this.from);
    this.show(this.from + distance, this.to + distance);
  }

  xOf(time) {
    const share =
      (Math.min(Math.max(time, this.from), this.to) - this.from) / (this.to - this.from);
    return GUTTER + share * (this.paintedWidth - GUTTER);
  }

  timeAt(x) {
    const share = Math.min(Math.max(0, (x - GUTTER) / (this.paintedWidth - GUTTER)), 1);
    return this.from + share * (this.to - this.from);
  }

  /** The intervals in view, each with whole pixels, so that no seams show between them. */
  columns() {
    const columns = [];
    for (let index = Math.floor(this.from / this.step); index * this.step < this.to; index++) {
      const left = Math.round(this.xOf(index * this.step));
      columns.push({
        index,
        left,
        width: Math.max(1, Math.round(this.xOf((index + 1) * this.step)) - left),
      });
    }
    return columns;
  }

  paint() {
    this.paintedWidth = this.canvas.clientWidth;
    this.canvas.width = this.paintedWidth * devicePixelRatio;
    this.canvas.height = this.canvas.clientHeight * devicePixelRatio;
    const pen = this.canvas.getContext('2d');
    pen.scale(devicePixelRatio, devicePixelRatio);
    for (const track of this.tracks) {
      pen.translate(0, TITLE_HEIGHT);
      write(pen, track.title(this), GUTTER, -9, 'left', 'bold 12px');
      pen.fillStyle = STALL_COLOUR;
      pen.fillRect(GUTTER, 0, this.paintedWidth - GUTTER, track.height);
      track.paint(pen, this);
      pen.translate(0, track.height);
    }
    this.paintAxis(pen);
    this.range.textContent = `${this.unit}s ${number(this.from)} to ${number(this.to)} of ${number(this.end)}`;
  }

  paintAxis(pen) {
    const rough = Math.max(1, ((this.to - this.from) * 130) / Math.max(130, this.paintedWidth));
    const power = 10 ** Math.floor(Math.log10(rough));
    const gap = power * [1, 2, 5, 10].find(factor => power * factor >= rough);
    write(pen, this.unit, GUTTER - 12, 14, 'right');
    for (let time = Math.ceil(this.from / gap) * gap; time <= this.to; time += gap) {
      const x = this.xOf(time);
      pen.fillRect(x, 0, 1, 5);
      write(
        pen,
        number(time),
        x,
        14,
        x > this.paintedWidth - 40 ? 'right' : x < GUTTER + 30 ? 'left' : 'center',
      );
    }
  }

  press(event) {
    this.dragStart = event.offsetX;
    this.canvas.setPointerCapture(event.pointerId);
  }

  move({ offsetX: x, offsetY: y }) {
    if (this.dragStart !== null) {
      this.selection.hidden = false;
      this.selection.style.left = `${Math.min(x, this.dragStart)}px`;
      this.selection.style.width = `${Math.abs(x - this.dragStart)}px`;
    }
    this.tip.textContent = x >= GUTTER && this.dragStart === null ? this.describe(x, y) : '';
    this.tip.hidden = !this.tip.textContent;
    const fitsOnRight = x + 14 + this.tip.offsetWidth < this.paintedWidth;
    this.tip.style.left = `${fitsOnRight ? x + 14 : x - 14 - this.tip.offsetWidth}px`;
    this.tip.style.top = `${y + 14}px`;
  }

  describe(x, y) {
    const time = Math.min(Math.floor(this.timeAt(x)), this.end - 1);
    let top = 0;
    for (const track of this.tracks) {
      top += TITLE_HEIGHT;
      if (y >= top && y < top + track.height) return track.describe(time, y - top, this).join('\n');
      top += track.height;
    }
    return '';
  }

  nameInterval(index) {
    if (this.step === 1) return `${this.unit} ${index}`;
    return `cycles ${number(index * this.step)} to ${number(Math.min(this.end, (index + 1) * this.step))}`;
  }

  release({ offsetX: x }) {
    if (this.dragStart !== null && Math.abs(x - this.dragStart) >= LEAST_DRAG) {
      this.show(this.timeAt(Math.min(x, this.dragStart)), this.timeAt(Math.max(x, this.dragStart)));
    }
    this.leave();
  }

  leave() {
    this.dragStart = null;
    this.selection.hidden = this.tip.hidden = true;
  }

  wheel(event) {
    // The plain wheel scrolls the page.
    if (!event.ctrlKey) return;
    event.preventDefault();
    this.zoom(event.deltaY > 0 ? 1.4 : 1 / 1.4, this.timeAt(event.offsetX));
  }
}

function write(pen, text, x, y, textAlign, size = '11px') {
  Object.assign(pen, {
    textAlign,
    textBaseline: 'middle',
    fillStyle: '#1c2630',
    font: `${size} system-ui, sans-serif`,
  });
  pen.fillText(text, x, y);
}
