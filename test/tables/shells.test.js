// What stands around a table's rows: header, footer, captions, borders and signposts.
import { describe, expect, it } from 'vitest';
import {
  contentPerPage,
  filler,
  heightsOf,
  image,
  layout,
  linesPerPage,
  ofKind,
  row,
  rows,
  rowsPerPage,
  scaleOf,
  span,
  table,
  text,
} from '../core/support.js';

const [header, footer] = [rows(1), rows(1)];
const below = (used, body, spec) =>
  layout([...(used ? [filler(used)] : []), table(body, { source: 'table', ...spec })]);
const placed = (...given) => rowsPerPage(below(...given));
const flags = (pages, name) => ofKind(pages, 'table').map(([part]) => part[name]);

describe('the header', () => {
  it('repeats', () => expect(placed(0, rows(20), { header })).toEqual(['head 0-8', 'head 9-17', 'head 18-19']));
  it('repeats with all its rows', () =>
    expect(placed(0, rows(10), { header: rows(3) })).toEqual(['head 0-6', 'head 7-9']));
  it('stands once on request', () =>
    expect(placed(0, rows(19), { header, repeatHeader: false })).toEqual(['head 0-8', '9-18']));
  it('never stands without a row', () => expect(placed(85, rows(3), { header })).toEqual(['', 'head 0-2']));
  it('stays with a single row', () => expect(placed(80, rows(3), { header })).toEqual(['head 0', 'head 1-2']));
  it('may be all there is', () => expect(placed(95, [], { header })).toEqual(['', 'head']));
  it('takes room from a sliced row', () =>
    expect(linesPerPage(below(0, [row([text('a', 20)])], { header }), 'a')).toEqual([9, 9, 2]));
  it('repeats after a forced break', () =>
    expect(placed(0, rows(2, 10, { breakBefore: 'page' }), { header })).toEqual(['head 0', 'head 1']));
  it('takes room from a scaled cell', () =>
    expect(scaleOf(below(0, [row([image('i', 180)])], { header }), 'i')).toBe(0.5));

  it('stops repeating, and says so, when it leaves too little room', () => {
    const pages = below(0, rows(12), { header: rows(7) });
    expect([rowsPerPage(pages), flags(pages, 'notRepeated')]).toEqual([
      ['0-9', '10-18'],
      [[], ['header']],
    ]);
  });

  it('is sliced when taller than a page', () => {
    expect(contentPerPage(below(0, rows(1), { header: [row([text('h', 14)])] }))).toEqual(['h:10', 'h:4 cell']);
  });

  it('stops repeating on a later page that is too short for it', () => {
    const pages = layout([table(rows(14), { header: rows(4) })], { height: (i) => (i < 2 ? 90 : 40) });
    expect([rowsPerPage(pages), scaleOf(pages.slice(2), 'cell')]).toEqual([['head 0-4', 'head 5-9', '10-13'], 1]);
  });

  it('keeps its spans to itself when it joins the body', () => {
    const tall = [row([span(0, text('h', 8), { source: 'span' })])];
    expect(heightsOf(below(0, rows(5), { header: tall }), 'span')).toEqual([80]);
  });
});

describe('the footer', () => {
  it('stands on the last part', () => expect(placed(0, rows(15), { footer })).toEqual(['0-9', '10-14 foot']));
  it('takes a row along', () => expect(placed(0, rows(10), { footer })).toEqual(['0-8', '9 foot']));
  it('moves a table of one row', () => expect(placed(85, rows(1), { footer })).toEqual(['', '0 foot']));
  it('repeats on request', () =>
    expect(placed(0, rows(12), { footer, repeatFooter: true })).toEqual(['0-8 foot', '9-11 foot']));
  it('takes the last lines of a tall row along', () =>
    expect(linesPerPage(below(0, [row([text('a', 10)])], { footer }), 'a')).toEqual([8, 2]));
  it('takes no room from the earlier slices of a row', () =>
    expect(linesPerPage(below(0, [row([text('a', 25)])], { footer }), 'a')).toEqual([10, 10, 5]));
  it('takes joined rows along', () =>
    expect(placed(0, [...rows(8), row([span(2, text('s', 2))]), ...rows(1)], { footer })).toEqual(['0-7', '8-9 foot']));
  it('takes a visible row along, not a hidden one', () =>
    expect(placed(0, [...rows(10), row([])], { footer })).toEqual(['0-8', '9-10 foot']));
  it('takes room from a scaled last row', () =>
    expect(scaleOf(below(0, [row([image('i', 180)])], { footer }), 'i')).toBe(0.5));

  it('stops repeating before the header does', () => {
    const pages = below(0, rows(8), { header: rows(3), footer: rows(4), repeatFooter: true });
    expect([rowsPerPage(pages), flags(pages, 'notRepeated')[1]]).toEqual([['head 0-6', 'head 7 foot'], ['footer']]);
  });

  it('is sliced when taller than a page', () => {
    expect(contentPerPage(below(0, rows(1), { footer: [row([text('f', 14)])] }))).toEqual(['cell f:9', 'f:5']);
  });
});

describe('a caption', () => {
  it('stands above the first part', () => {
    const pages = below(0, rows(18), { captionAbove: 20 });
    expect([rowsPerPage(pages), flags(pages, 'captionAbove')]).toEqual([
      ['0-7', '8-17'],
      [true, false],
    ]);
  });

  it('never stands without a row', () => expect(placed(75, rows(2), { captionAbove: 20 })).toEqual(['', '0-1']));
  it('takes a row along when below', () => expect(placed(0, rows(9), { captionBelow: 20 })).toEqual(['0-7', '8']));
  it('repeats on request', () =>
    expect(placed(0, rows(18), { captionAbove: 20, repeatCaption: true })).toEqual(['0-7', '8-15', '16-17']));

  it('stops repeating when it leaves too little room', () => {
    const pages = below(0, rows(12), { captionAbove: 70, repeatCaption: true });
    expect([rowsPerPage(pages), flags(pages, 'notRepeated')[1]]).toEqual([['0-2', '3-11'], ['caption']]);
  });

  it('makes the first row scale in the tail, since moving would leave the caption alone', () => {
    const pages = below(0, [row([text('a', 1), image('i', 80)]), ...rows(1)], { captionAbove: 50, header });
    expect([rowsPerPage(pages), scaleOf(pages, 'i'), scaleOf(pages, 'a')]).toEqual([['head 0', 'head 1'], 0.5, 1]);
  });

  it('does not make a later row scale, since that can move', () => {
    const pages = below(0, [...rows(1), row([image('i', 80)])], { captionAbove: 50, header });
    expect([rowsPerPage(pages), scaleOf(pages, 'i')]).toEqual([['head 0', 'head 1'], 1]);
  });
});

describe('borders and spacing', () => {
  it('take room on every part', () =>
    expect(placed(0, rows(18), { top: 10, bottom: 10 })).toEqual(['0-7', '8-15', '16-17']));

  it('lie between header, rows and footer', () => {
    const spaced = (count) => rows(count, 10, { gap: 5 });
    const pages = below(0, spaced(7), { header: spaced(1), footer: spaced(1), top: 5, bottom: 5 });
    expect([rowsPerPage(pages), heightsOf(pages, 'table')]).toEqual([
      ['head 0-4', 'head 5-6 foot'],
      [95, 65],
    ]);
  });
});

describe('signposts', () => {
  const signposts = { top: 10, bottom: 10 };

  it('take their room from the page', () =>
    expect(placed(0, rows(20), { signposts })).toEqual(['0-8', '9-16', '17-19']));
  it('take none from a table that fits', () => expect(placed(0, rows(10), { signposts })).toEqual(['0-9']));
  it('give their room to the last row', () => expect(placed(0, rows(18), { signposts })).toEqual(['0-8', '9-17']));
  it('give it to the last few rows', () =>
    expect(placed(0, rows(36, 5), { signposts: { top: 0, bottom: 20 } })).toEqual(['0-15', '16-35']));
  it('give it to the last slice of a row', () =>
    expect(linesPerPage(below(0, [row([text('a', 18)])], { signposts }))).toEqual([9, 9]));
  it('never stand without a row', () => expect(placed(85, rows(5), { signposts })).toEqual(['', '0-4']));
  it('share the page with header and footer', () =>
    expect(placed(0, rows(15), { signposts, header, footer })).toEqual(['head 0-7', 'head 8-14 foot']));

  it('give their room to the last rows after a forced break too', () => {
    const forced = rows(1, 5, { breakAfter: 'page' });
    expect(placed(0, [...forced, ...rows(20, 5)], { signposts: { top: 0, bottom: 20 } })).toEqual(['0', '1-20']);
  });

  it('are left out when they would leave too little room', () => {
    const pages = below(0, rows(15), { signposts: { top: 50, bottom: 50 } });
    expect([rowsPerPage(pages), flags(pages, 'signposts')]).toEqual([
      ['0-9', '10-14'],
      [false, false],
    ]);
  });
});
