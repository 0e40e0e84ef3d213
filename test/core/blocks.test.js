import { describe, expect, it } from 'vitest';
import { Scaled } from '../../src/elements/scaled';
import {
  block,
  contentPerPage,
  filler,
  heading,
  heightsOf,
  image,
  layout,
  piecesOf,
  scaleOf,
  spacer,
  text,
  times,
} from './support.js';

const content = (nodes, options) => contentPerPage(layout(nodes, options));
const box = (children, spec) => block(children, { source: 'box', ...spec });

describe('a block', () => {
  it('breaks between its children', () => expect(content([text('a', 10), text('b', 2)])).toEqual(['a', 'b']));
  it('breaks inside a child at any depth', () =>
    expect(content([box([box([text('a', 14)])])])).toEqual(['a:10', 'a:4']));

  it('drops the gap at an unforced break', () => {
    expect(piecesOf(layout([text('a', 9), { node: text('b', 2), gap: 15, margin: 15 }]), 'b')[0].top).toBe(0);
  });

  it('keeps the top margin after a forced break', () => {
    const second = { node: text('b', 2, { breakBefore: 'page' }), gap: 30, margin: 15 };
    expect(piecesOf(layout([text('a', 2), second]), 'b')[0].top).toBe(15);
  });

  it('gives up a top margin that would cost the content its size', () => {
    const second = { node: text('b', 2, { breakBefore: 'page' }), gap: 300, margin: 300 };
    expect(piecesOf(layout([text('a', 2), second]), 'b')).toMatchObject([{ scale: 1, top: 0 }]);
  });

  it('has its top shell on the first part and its bottom shell on the last', () => {
    expect(heightsOf(layout([box([text('a', 22)], { top: 20, bottom: 5 })]), 'box')).toEqual([100, 100, 45]);
  });

  it('has both shells on every part when they repeat', () => {
    expect(content([box([text('a', 20)], { top: 10, bottom: 10, repeatShell: true })])).toEqual(['a:8', 'a:8', 'a:4']);
  });

  it('takes lines along so that its bottom shell is not alone', () => {
    expect(content([box([text('a', 10)], { bottom: 5 })])).toEqual(['a:8', 'a:2']);
  });

  it('never leaves its top shell alone at the end of a page', () => {
    expect(heightsOf(layout([filler(85), box([text('a', 2)], { top: 10 })]), 'box')).toEqual([30]);
  });

  it('never leaves its top shell with only an empty child', () => {
    const pages = layout([filler(85), box([spacer(2), text('a', 2)], { top: 10 })]);
    expect(heightsOf(pages, 'box')).toEqual([32]);
  });

  it('moves whole when asked to', () => {
    expect(content([filler(50), box([text('a', 3), text('b', 3)], { keepWhole: true })])).toEqual(['', 'a b']);
  });

  it('breaks in place when asked to stay whole but taller than a page', () => {
    expect(content([filler(50), box([text('a', 5), text('b', 8)], { keepWhole: true })])).toEqual(['a', 'b']);
  });

  it('is scaled with its content when its shells fill a page', () => {
    const pages = layout([box([text('a', 1)], { top: 70, bottom: 70, repeatShell: true })]);
    expect([contentPerPage(pages), scaleOf(pages, 'a')]).toEqual([['a'], 2 / 3]);
  });

  it('loses empty space at the end of a page', () => {
    expect(content([box([text('a', 2)], { slack: 500 }), text('b', 2)])).toEqual(['a', 'b']);
  });

  it('moves rather than lose most of an empty space that shows', () => {
    expect(heightsOf(layout([filler(70), box([text('a', 1)], { slack: 60, slackShows: true })]), 'box')).toEqual([70]);
  });

  it('makes no page for a spacer at the end', () => expect(content([text('a', 10), spacer(300)])).toEqual(['a']));
  it('makes no page for a spacer at the start', () => expect(content([spacer(300), text('a', 2)])).toEqual(['a']));

  it('breaks before the child that a float reaches from', () => {
    expect(content([text('a', 7), text('b', 3), { node: text('c', 2), bound: true }])).toEqual(['a', 'b c']);
  });

  it('counts a negative gap', () => expect(content([text('a', 6), { node: text('b', 6), gap: -20 }])).toEqual(['a b']));

  it('breaks at its drawn size when scaled', () => {
    expect(content([new Scaled({ node: text('a', 30), scale: 0.5 })])).toEqual(['a:20', 'a:10']);
  });
});

describe('keep-with-next', () => {
  it('takes a heading along', () => expect(content([filler(80), heading('h'), text('a', 4)])).toEqual(['', 'h a']));
  it('needs only the first lines', () =>
    expect(content([filler(70), heading('h'), text('a', 6)])).toEqual(['h a:2', 'a:4']));

  it('takes a chain of headings along', () => {
    expect(content([filler(70), heading('h1'), heading('h2'), text('a', 4)])).toEqual(['', 'h1 h2 a']);
  });

  it('takes only the last lines of a long paragraph along', () => {
    expect(content([text('a', 10, { breakAfter: 'avoid' }), text('b', 2)])).toEqual(['a:8', 'a:2 b']);
  });

  it('holds from either side', () => {
    expect(content([filler(90), text('a', 1), text('b', 2, { breakBefore: 'avoid' })])).toEqual(['', 'a b']);
  });

  it('passes up through a last child', () => {
    expect(content([box([text('a', 9), heading('h')]), text('b', 2)])).toEqual(['a', 'h b']);
  });

  it('reaches through a spacer', () =>
    expect(content([filler(80), heading('h'), spacer(5), text('a', 2)])).toEqual(['', 'h a']));

  it('gives way at once in a chain longer than a page', () => {
    expect(content([filler(80), ...times(12, heading), text('a', 2)])).toEqual(['0 1', '2 3 4 5 6 7 8 9 10 11', 'a']);
  });

  it('yields to a forced break', () =>
    expect(content([heading('h'), text('a', 2, { breakBefore: 'page' })])).toEqual(['h', 'a']));

  it('outranks keeping whole a block that cannot share a page with the heading', () => {
    const pages = content([heading('h'), box([text('a', 10)], { keepWhole: true })]);
    expect(pages).toEqual(['h a:8', 'a:2']);
  });
});

describe('a forced break', () => {
  const before = (source, breakBefore = 'page') => text(source, 1, { breakBefore });
  const after = (source, breakAfter = 'page') => text(source, 1, { breakAfter });

  it('starts a page', () => expect(content([after('a'), text('b', 1), before('c')])).toEqual(['a', 'b', 'c']));
  it('counts once where two meet', () => expect(content([after('a'), before('b')])).toEqual(['a', 'b']));
  it('makes no page at the start or the end', () => expect(content([before('a'), after('b')])).toEqual(['a b']));
  it('makes no page after a full one', () => expect(content([text('a', 10), before('b')])).toEqual(['a', 'b']));

  it('counts once for a run of empty markers', () => {
    const marker = spacer(0, { breakAfter: 'page' });
    expect(content([marker, text('a', 1), marker, marker, text('b', 1), marker])).toEqual(['a', 'b']);
  });

  it('passes up through first children, and takes their shells along', () => {
    expect(heightsOf(layout([text('a', 1), box([block([before('b')])], { top: 5 })]), 'box')).toEqual([15]);
  });

  it('breaks a block that asks to stay whole', () => {
    expect(content([box([text('a', 1), before('b')], { keepWhole: true })])).toEqual(['a', 'b']);
  });

  it('skips a page to reach a right one', () =>
    expect(content([text('a', 1), before('b', 'right')])).toEqual(['a', '', 'b']));
  it('skips none when the next page is a left one', () =>
    expect(content([after('a', 'left'), text('b', 1)])).toEqual(['a', 'b']));
  it('skips a page to reach a left one', () =>
    expect(content([text('a', 12), before('b', 'left')])).toEqual(['a:10', 'a:2', '', 'b']));
  it('skips none at the very start', () => expect(content([before('a', 'left')])).toEqual(['a']));
  it('skips none at the very end', () => expect(content([after('a', 'right'), spacer(20)])).toEqual(['a']));

  it('skips one page only, though a tall spacer follows it', () => {
    expect(content([after('a', 'right'), spacer(300), text('b', 1)])).toEqual(['a', '', 'b']);
  });
});

describe('media', () => {
  const placed = (nodes) => {
    const pages = layout(nodes);
    return { page: contentPerPage(pages).findIndex((page) => page.includes('i')), scale: scaleOf(pages, 'i') };
  };

  it('shrinks into the room left if it keeps 80%', () =>
    expect(placed([filler(60), image('i', 50)])).toEqual({ page: 0, scale: 0.8 }));
  it('moves if it would keep less', () => expect(placed([filler(61), image('i', 50)])).toEqual({ page: 1, scale: 1 }));
  it('moves when it must keep its size', () =>
    expect(placed([filler(55), image('i', 50, { keepSize: true })])).toEqual({ page: 1, scale: 1 }));
  it('shrinks to a page if it must', () =>
    expect(placed([filler(50), image('i', 400)])).toEqual({ page: 1, scale: 0.25 }));
  it('stays under its heading when taller than a page', () =>
    expect(placed([heading('h'), image('i', 180)])).toEqual({ page: 0, scale: 0.5 }));
  it('leaves room for the shell around it', () =>
    expect(placed([box([image('i', 160)], { top: 10, bottom: 10 })])).toEqual({ page: 0, scale: 0.5 }));

  it('leaves room for the caption in a figure that stays whole', () => {
    const pages = layout([filler(20), box([image('i', 140), text('caption', 2)], { keepWhole: true, bottom: 10 })]);
    expect([contentPerPage(pages), scaleOf(pages, 'i')]).toEqual([['', 'i caption'], 0.5]);
  });

  it('leaves room for the caption that keeps with it', () => {
    const pages = layout([image('i', 180, { breakAfter: 'avoid' }), text('caption', 1)]);
    expect([contentPerPage(pages), scaleOf(pages, 'i')]).toEqual([['i caption'], 0.5]);
  });
});
