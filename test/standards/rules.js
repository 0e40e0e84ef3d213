// What veraPDF does not check: that content is well nested, and that it and its tags lead to each other. The rules of
// PDF/A and PDF/UA themselves are left to `npm run check:standards`, for which each file with a claim is kept here.
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { childrenOf, descendantsOf, kidsOf, operatorsOf, parse, valueIn, xmpOf } from './read.js';

const PAINTING = /^(Tj|TJ|Do|sh|[fB]\*?|b\*?|[Ss])$/;
const OPENERS = { Q: /^q$/, ET: /^BT$/, EMC: /^B[MD]C$/ };

/** Gives what the file claims, as values of the option `conformance`, and its faults. */
export async function audit(bytes) {
  const pdf = await parse(bytes);
  const faults = new Set();
  const must = (holds, fault) => void (holds || faults.add(fault));
  const claims = claimsOf(pdf);
  const marks = checkContent(pdf, must);
  if (pdf.catalog.StructTreeRoot) checkTags(pdf, marks, must);
  if (claims.length > 0 && process.env.KEEP_PDFS) {
    const test = `${expect.getState().currentTestName}`.replace(/\W+/g, '-').slice(0, 120);
    const name = `${test}-${createHash('sha1').update(bytes).digest('hex').slice(0, 6)}`;
    writeFileSync(`${process.env.KEEP_PDFS}/${name}.${claims.join('+')}.pdf`, bytes);
  }
  return { claims, faults: [...faults] };
}

function claimsOf(pdf) {
  if (!pdf.catalog.Metadata) return [];
  const xmp = xmpOf(pdf);
  return ['pdfua', 'pdfa'].flatMap((family) => {
    const [part, level = ''] = ['part', 'conformance'].map((name) => valueIn(xmp, `${family}id:${name}`));
    return part ? `${family}-${part}${level.toLowerCase()}` : [];
  });
}

/** Gives the identifiers of each page's marked content. */
function checkContent({ catalog, pages }, must) {
  const walk = (streams, resources, ids) => {
    const open = [];
    const content = [streams].flat().map((stream) => stream.data().toString('latin1'));
    for (const [operator, operands] of operatorsOf(content.join(''))) {
      const marked = () => open.some(({ id, artifact }) => artifact || id !== undefined);
      if (OPENERS[operator]) must(OPENERS[operator].test(open.pop()?.operator), `${operator} closes something else`);
      else if (/^(q|BT|BMC|BDC)$/.test(operator)) {
        const id = operands.includes('/MCID') ? +operands[operands.indexOf('/MCID') + 1] : undefined;
        const artifact = operands[0] === '/Artifact';
        if (artifact || id !== undefined) must(!marked(), 'marked content is nested');
        if (id !== undefined) must(ids?.push(id), 'a form has marked content');
        open.push({ operator, id, artifact });
      }
      if (ids && catalog.StructTreeRoot && PAINTING.test(operator)) must(marked(), 'content is not marked');
      const kind = { gs: 'ExtGState', sh: 'Shading', Tf: 'Font', Do: 'XObject' }[operator];
      const resource = kind && resources?.[kind]?.[operands[0].slice(1)];
      must(!kind || resource, `a resource of the kind ${kind} is missing`);
      if (resource?.Subtype === '/Form') walk(resource, resource.Resources);
    }
    must(open.length === 0, 'content leaves something open');
    return ids;
  };
  for (const { AP } of pages.flatMap(({ Annots }) => Annots ?? []).filter(({ AP }) => AP))
    for (const form of AP.N.raw ? [AP.N] : Object.values(AP.N)) walk(form, form.Resources);
  return new Map(pages.map((page) => [page, walk(page.Contents, page.Resources, [])]));
}

function checkTags({ catalog, pages }, marks, must) {
  const root = catalog.StructTreeRoot;
  const { Nums } = root.ParentTree;
  const parents = new Map(Nums.flatMap((key, i) => (i % 2 ? [] : [[key, Nums[i + 1]]])));
  const claimed = new Map(pages.map((page) => [page, []]));
  for (const element of descendantsOf(root)) {
    must(childrenOf(element).every(({ P }) => P === element) && element.P, 'an element has the wrong parent');
    must(!element.ID || root.IDTree.Names.includes(element), 'an element is not in the tree of IDs');
    for (const kid of kidsOf(element).filter((kid) => !kid.S)) {
      const [page, id] = [kid.Pg ?? element.Pg, kid.MCID ?? kid];
      const leadsBack = kid.Obj
        ? page.Annots?.includes(kid.Obj) && parents.get(kid.Obj.StructParent) === element
        : claimed.get(page)?.push(id) && parents.get(page.StructParents)?.[id] === element;
      must(leadsBack, 'content does not lead back');
    }
  }
  for (const page of pages) {
    must(`${claimed.get(page).sort()}` === `${marks.get(page).sort()}`, 'marked content is not in the tree once');
    for (const { StructParent } of page.Annots ?? []) must(parents.has(StructParent), 'an annotation is not tagged');
  }
}
