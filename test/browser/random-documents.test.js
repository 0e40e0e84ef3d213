import fc from 'fast-check';
import { it } from 'vitest';
import { expectSound, usePages } from '../support/pages.js';
import { numbered, parts } from '../support/random-html.js';

const layOut = usePages();

it('shows each word of a random document once, inside the margins, on pages that are not empty', async () => {
  const property = fc.asyncProperty(parts, async (some) => {
    const result = await layOut(numbered(some), {
      select: 'img',
      warns: ['shrunk'],
      options: { jsPDF: { unit: 'px', format: [700, 300], orientation: 'l' } },
    });
    const repaired = result.warnings.find(({ message }) => message.startsWith('Page'));
    if (repaired) throw new Error(repaired.message);
    expectSound(result, { ordered: false, aligned: result.warnings.length === 0 && !some.join().includes('float') });
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 40),
    endOnFailure: true,
  });
});
