// Values pass to a tab and back as JSON, since Playwright's own way takes longer than most calls do.

/** Runs on both sides. A value that JSON changed would change the test without a word. */
export const toJson = (value) =>
  JSON.stringify(value, function (key, each) {
    const kind = Object.prototype.toString.call(each).slice(8, -1);
    // A property that is left out still reads as undefined.
    const isKept =
      kind === 'Undefined'
        ? !Array.isArray(this)
        : Number.isFinite(each) || /^(Null|Boolean|String|Array|Object)$/.test(kind);
    if (!isKept) throw new Error(`JSON cannot hold the ${kind} at "${key}". Use \`evaluate\` of a \`driven\` tab.`);
    return each;
  });

/** @param evaluate Resolves to the value of an expression in the tab, if that is a string. */
export async function evaluateAsJson(evaluate, expression) {
  return JSON.parse(await evaluate(`(async () => (${toJson})({ result: await (${expression}) }))()`)).result;
}
