/** Stacked series of {name, colour, values}, with one value for each interval. */
class ChartTrack {
  height = 52;

  constructor(label, series, ceiling) {
    Object.assign(this, { label, series, ceiling });
  }

  title() {
    return this.label;
  }

  paint(pen, plot) {
    const columns = plot.columns();
    const top =
      this.ceiling ??
      greatest(columns.map(({ index }) => sum(this.series.map(one => one.values[index]))));
    for (const { index, left, width } of columns) {
      let y = this.height;
      for (const { colour, values } of this.series) {
        const height = (this.height * values[index]) / top || 0;
        y -= height;
        pen.fillStyle = colour;
        pen.fillRect(left, y, width, height);
      }
    }
    write(pen, number(top >= 100 ? Math.round(top) : top), GUTTER - 6, 5, 'right');
    write(pen, '0', GUTTER - 6, this.height - 5, 'right');
  }

  describe(time, y, plot) {
    const index = Math.floor(time / plot.step);
    const text = value => (Number.isFinite(value) ? number(value) : '-');
    return [
      plot.nameInterval(index),
      ...this.series.map(one => `${one.name}: ${text(one.values[index])}`),
    ];
  }
}

/** A row for each core: single spans where the view has them all, and otherwise sums. */
class CoresTrack {
  constructor(timeline, colours) {
    Object.assign(this, {
      timeline,
      colours,
      spans: timeline.spans,
      perLane: timeline.cores_per_lane,
    });
    this.lanes = Math.ceil(timeline.cores / this.perLane);
    this.laneHeight = Math.max(5, Math.min(20, Math.floor(256 / this.lanes)));
    this.height = this.lanes * this.laneHeight;
  }

  showsSpans(plot) {
    return plot.from >= this.spans.from && plot.to <= this.spans.until;
  }

  title(plot) {
    if (this.showsSpans(plot)) return 'Each core: single attempts';
    return `${this.perLane > 1 ? `Each ${this.perLane} cores` : 'Each core'}: share of each interval`;
  }

  coresIn(lane) {
    return Math.min(this.perLane, this.timeline.cores - lane * this.perLane);
  }

  share(sums, lane, index) {
    return sums[lane][index] / (this.coresIn(lane) * intervalLength(this.timeline, index));
  }

  paint(pen, plot) {
    if (this.showsSpans(plot)) this.paintSpans(pen, plot);
    else this.paintSums(pen, plot);
    const labelEvery = 2 ** Math.ceil(Math.log2(Math.max(1, 14 / this.laneHeight)));
    for (let lane = 0; lane < this.lanes; lane++) {
      const y = lane * this.laneHeight;
      pen.fillStyle = '#fff';
      pen.fillRect(GUTTER, y + this.laneHeight - 1, plot.paintedWidth, 1);
      if (lane % labelEvery === 0)
        write(pen, `core ${lane * this.perLane}`, GUTTER - 6, y + this.laneHeight / 2, 'right');
    }
  }

  paintSums(pen, plot) {
    const work = Object.entries(this.timeline.work);
    for (const { index, left, width } of plot.columns()) {
      for (let lane = 0; lane < this.lanes; lane++) {
        let y = (lane + 1) * this.laneHeight - 1;
        for (const [kind, sums] of work) {
          const height = (this.laneHeight - 1) * this.share(sums, lane, index);
          y -= height;
          pen.fillStyle = this.colours.get(kind);
          pen.fillRect(left, y, width, height);
        }
      }
    }
  }

  paintSpans(pen, plot) {
    const height = this.laneHeight / this.perLane;
    for (const [core, kind, start, end] of this.spans.rows) {
      const width = plot.xOf(end) - plot.xOf(start);
      pen.fillStyle = this.colours.get(this.spans.kinds[kind]);
      // A gap tells neighbours apart, where it would not pass for a stall.
      pen.fillRect(plot.xOf(start), core * height, width > 8 ? width - 1 : width, height);
    }
  }

  describe(time, y, plot) {
    if (this.showsSpans(plot))
      return this.describeSpan(time, Math.floor((y * this.perLane) / this.laneHeight));
    const lane = Math.floor(y / this.laneHeight);
    const index = Math.floor(time / plot.step);
    const first = lane * this.perLane;
    const who =
      this.perLane > 1 ? `cores ${first} to ${first + this.coresIn(lane) - 1}` : `core ${first}`;
    const shares = Object.entries(this.timeline.work).map(
      ([kind, sums]) => `${kind}: ${percent(this.share(sums, lane, index))}`,
    );
    return [`${who}, ${plot.nameInterval(index)}`, ...shares];
  }

  describeSpan(time, wanted) {
    if (wanted >= this.timeline.cores) return [];
    const span = this.spans.rows.find(
      ([core, , start, end]) => core === wanted && start <= time && time < end,
    );
    if (!span) return [`core ${wanted}, cycle ${number(time)}`, 'stalled or idle'];
    const [, kind, start, end, name] = span;
    return [
      `core ${wanted}, cycles ${number(start)} to ${number(end)}`,
      `${this.spans.kinds[kind]} ${this.spans.names[name]}`,
    ];
  }
}

const intervalLength = (timeline, index) =>
  Math.min(timeline.interval, timeline.cycles - index * timeline.interval);

/** The rows added up, for each cycle of each interval. */
function perCycle(timeline, rows, scale = 1) {
  return Array.from(
    { length: Math.ceil(timeline.cycles / timeline.interval) },
    (unused, index) => (scale * sum(rows.map(row => row[index]))) / intervalLength(timeline, index),
  );
}

function queueTracks(timeline) {
  return Object.entries(timeline.queues).map(([queue, tiles]) => {
    const track = new ChartTrack('', []);
    track.chooseTile = tile => {
      const rows = tile < 0 ? tiles : tiles.slice(tile, tile + 1);
      track.label = `Slots held in the ${queue.replaceAll('_', ' ')}${tile < 0 ? 's of all tiles' : ` of tile ${tile}`}`;
      track.series = [{ name: 'mean slots', colour: '#3f9b7a', values: perCycle(timeline, rows) }];
    };
    track.chooseTile(-1);
    return track;
  });
}

function tileChooser(timeline, queues, plot) {
  const tiles = greatest(Object.values(timeline.queues).map(rows => rows.length));
  const names = [
    'Queues of all tiles',
    ...Array.from({ length: tiles }, (unused, tile) => `Queues of tile ${tile}`),
  ];
  const chooser = element(
    'select',
    { ariaLabel: 'Tile' },
    names.map(name => element('option', {}, name)),
  );
  chooser.onchange = () => {
    queues.forEach(track => track.chooseTile(chooser.selectedIndex - 1));
    plot.paint();
  };
  return tiles > 1 && chooser;
}

function drawTimeline(timeline) {
  const { work, events, spans } = timeline;
  const colours = new Map(Object.keys(work).map((kind, index) => [kind, colourOf(kind, index)]));
  const busy = Object.entries(work).map(([name, rows]) => ({
    name,
    colour: colours.get(name),
    values: perCycle(timeline, rows),
  }));
  const rates = Object.entries(events).map(([name, counts], index) => ({
    name,
    colour: colourOf(name.split('.').pop(), index),
    values: perCycle(timeline, [counts], 1000),
  }));
  const queues = queueTracks(timeline);
  const plot = new Plot(
    { end: timeline.cycles, step: timeline.interval, unit: 'cycle', leastWidth: 20 },
    [
      new ChartTrack('Cores at work', busy, timeline.cores),
      new CoresTrack(timeline, colours),
      ...(rates.length > 0 ? [new ChartTrack('Commits and aborts per 1,000 cycles', rates)] : []),
      ...queues,
    ],
  );
  const isSample = spans.from < spans.until && spans.until - spans.from < timeline.cycles;
  const legend = [...colours, ['stalled or idle', STALL_COLOUR]].map(([name, colour]) =>
    element('span', { style: { marginRight: '0.8em' } }, swatch(colour), name),
  );
  const controls = [
    isSample && button('Single attempts', () => plot.show(spans.from, spans.until)),
    tileChooser(timeline, queues, plot),
  ];
  return plot.draw(controls, legend);
}

function drawPhases({ intervals, ratios }) {
  const tracks = ratios.map(
    ({ label, parts, wholes }) =>
      new ChartTrack(label, [
        {
          name: label,
          colour: colourOf('committed'),
          values: parts.map((part, index) => part / wholes[index]),
        },
      ]),
  );
  return new Plot({ end: intervals, step: 1, unit: 'interval', leastWidth: 2 }, tracks).draw(
    [],
    [],
  );
}
