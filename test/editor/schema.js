import { Schema } from 'prosemirror-model';
import { schema as basic } from 'prosemirror-schema-basic';
import { addListNodes } from 'prosemirror-schema-list';
import { pageBreak, withSplitId } from '../../src/editor/prosemirror';

const paragraph = {
  ...basic.spec.nodes.get('paragraph'),
  attrs: { align: { default: null } },
  toDOM: ({ attrs }) => ['p', attrs.align ? { style: `text-align: ${attrs.align}` } : {}, 0],
};
const nodes = addListNodes(basic.spec.nodes, 'paragraph block*', 'block').addToEnd('page_break', pageBreak);

export const plainSchema = new Schema({ nodes: nodes.update('paragraph', paragraph), marks: basic.spec.marks });
export const schema = new Schema({ nodes: nodes.update('paragraph', withSplitId(paragraph)), marks: basic.spec.marks });

/** Gives a function that returns whole numbers below its argument, the same ones for the same seed. */
export function seeded(seed) {
  return (below) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}
