// How the three margin boxes along one side of a page share it, as CSS Paged Media lays down.

/** Outer lengths along the side. A box with a set length has that as both. */
export interface Claim {
  min: number;
  max: number;
  set?: boolean;
}

const NONE: Claim = { min: 0, max: 0, set: true };

/** Gives the length of each. A box that is absent takes none. */
export function shareOut(
  room: number,
  [start = NONE, middle, end = NONE]: readonly (Claim | undefined)[],
): [number, number, number] {
  if (!middle) {
    const [first, last] = between(room, start, end);
    return [first, 0, last];
  }
  // The middle one stays centred, so it is weighed against twice the larger of its neighbours.
  const sides = {
    min: 2 * Math.max(start.min, end.min),
    max: 2 * Math.max(start.max, end.max),
    set: start.set && end.set,
  };
  const [centre] = between(room, middle, sides);
  const [first, last] = [start, end].map(({ set, max }) => (set ? max : Math.max(0, (room - centre) / 2)));
  return [first, centre, last];
}

function between(room: number, a: Claim, b: Claim): [number, number] {
  if (a.set || b.set) return [a.set ? a.max : Math.max(0, room - b.max), b.set ? b.max : Math.max(0, room - a.max)];
  const spread = (from: 'min' | 'max', weight: (claim: Claim) => number): [number, number] => {
    const free = room - a[from] - b[from];
    const share = weight(a) + weight(b) > 0 ? weight(a) / (weight(a) + weight(b)) : 0.5;
    const first = a[from] + free * share;
    return [first, room - first];
  };
  if (a.max + b.max < room) return spread('max', ({ max }) => max);
  return spread('min', a.min + b.min < room ? ({ min, max }) => max - min : ({ min }) => min);
}
