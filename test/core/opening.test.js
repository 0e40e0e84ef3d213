import { expect, it } from 'vitest';
import { planOpening } from '../../src/screen/open';

/** Gives `[shift, growth]` by name, for boxes that are listed as `[name, holder, top, bottom, more]`. */
function plan(...boxes) {
  const sights = new Map();
  for (const [name, holder, top, bottom, { left = 0, right = 100, ...more } = {}] of boxes) {
    const box = { top, bottom, left, right };
    sights.set(name, { name, holder: sights.get(holder), display: 'block', position: 'static', box, ...more });
  }
  const moves = planOpening(
    [...sights.values()],
    'y',
    ({ lack = 0 }) => lack,
    ({ shell = 0 }) => shell,
  );
  return Object.fromEntries([...moves].map(([{ name }, { shift, growth }]) => [name, [shift, growth]]));
}

it('grows a box by what it lacks, pushes what is below it, and grows the box around both', () => {
  expect(plan(['shell', '', 0, 100], ['pane', 'shell', 0, 80, { lack: 50 }], ['foot', 'shell', 80, 100])).toEqual({
    pane: [0, 50],
    foot: [50, 0],
    shell: [0, 50],
  });
});

it('uses the room that a box has to spare first, but not its padding', () => {
  expect(plan(['card', '', 0, 100, { shell: 10 }], ['pane', 'card', 0, 60, { lack: 50 }]).card).toEqual([0, 20]);
});

it('pushes nothing that stands beside a box', () => {
  const beside = { left: 100, right: 200, position: 'absolute' };
  const moves = plan(['board', '', 0, 100], ['pane', 'board', 0, 50, { lack: 70 }], ['tile', 'board', 50, 100, beside]);
  expect(moves).toEqual({ pane: [0, 70], board: [0, 20] });
});

it('adds up what scroll boxes inside one another lack', () => {
  expect(plan(['outer', '', 0, 100, { lack: 100 }], ['inner', 'outer', 0, 200, { lack: 300 }]).outer).toEqual([0, 400]);
});
