/** A seeded document of every kind of block, with its options. Each block and note has an id of its own. */
export function randomDocument(seed) {
  let state = seed * 7919 + 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const between = (least, most) => least + Math.floor(random() * (most - least + 1));
  const pick = (...values) => values[between(0, values.length - 1)];
  const sometimes = (chance, make) => (random() < chance ? make() : undefined);
  const times = (count, make) => Array.from({ length: count }, make);
  let id = 0;

  const rules = () => ({
    id: id++,
    spaceBefore: pick(0, 0, 6),
    spaceAfter: pick(0, 0, 9),
    keepNext: random() < 0.15,
    keepLines: random() < 0.1,
    indent: sometimes(0.1, () => ({ left: 4, right: 2 })),
  });
  const note = () => ({
    id: id++,
    blocks: [{ kind: 'paragraph', id: id++, lines: times(pick(1, 2, 3, 16), () => 8) }],
  });
  const paragraph = (most) => ({
    kind: 'paragraph',
    ...rules(),
    contextualSpacing: random() < 0.2,
    lines: times(between(1, most), () => ({ height: pick(10, 10, 14), footnotes: sometimes(0.02, () => [note()]) })),
  });
  const box = () => ({
    ...rules(),
    align: pick('left', 'center', 'right'),
    float: sometimes(0.35, () => pick('left', 'right')),
    wrapDistance: sometimes(0.2, () => 3),
    anchor: sometimes(0.1, () => ({ alignX: 'center', zIndex: between(0, 2) })),
  });
  const cell = () => ({
    blocks: [paragraph(pick(2, 2, 2, 14))],
    paddingTop: pick(0, 2),
    verticalAlign: pick('top', 'bottom'),
  });
  const row = () => ({ height: 12, heightRule: sometimes(0.1, () => 'exact'), cells: times(2, cell) });
  const columns = () =>
    pick(
      { count: 1 },
      { count: 1 },
      { count: 2, gap: 10, balance: random() < 0.7 },
      { count: 2, gap: 10, widths: [2, 1] },
    );
  const kinds = [
    ...times(6, () => () => paragraph(12)),
    ...times(3, () => () => ({ kind: 'image', ...box(), width: between(20, 260), height: pick(15, 40, 70, 260) })),
    () => ({ kind: 'textBox', ...box(), width: between(40, 150), padding: 2, blocks: [paragraph(6)] }),
    () => ({
      kind: 'table',
      ...box(),
      headerRows: pick(0, 1),
      columnWidths: pick(undefined, [30, 50]),
      rows: times(between(2, 7), row),
    }),
    () =>
      pick(
        { kind: 'pageBreak', id: id++ },
        { kind: 'columnBreak', id: id++ },
        {
          kind: 'sectionBreak',
          id: id++,
          startsOn: pick('samePage', 'samePage', 'nextPage', 'oddPage'),
          columns: columns(),
        },
      ),
  ];
  return {
    blocks: times(between(1, 50), () => pick(...kinds)()),
    options: {
      pageSize: { width: 240, height: 200 },
      margins: 10,
      columns: columns(),
      headerHeight: { even: pick(0, 40) },
      footnoteGap: 4,
    },
  };
}
