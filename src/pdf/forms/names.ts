// In PDF a full stop parts a field's name from its parent's, and fields of one name have one value.

export interface Branch<T> {
  name: string;
  /** Absent if it only holds others. */
  field?: T;
  kids: Branch<T>[];
}

/** The tree in which each field has its name in full. Later ones of the same name get `_2`, `_3` and so on. */
export function nameTree<T>(fields: T[], nameOf: (field: T) => string): Branch<T>[] {
  const root: Branch<T> = { name: '', kids: [] };
  const branches = new Map<string, Branch<T>>();
  const wanted = new Set(fields.map(nameOf));
  const counts = new Map<string, number>();
  for (const field of fields) {
    const steps = nameOf(field).split('.').filter(Boolean);
    if (steps.length === 0) steps.push('field');
    let [parent, path] = [root, ''];
    steps.forEach((step, i) => {
      const last = i === steps.length - 1;
      const isTaken = (name: string): boolean =>
        (last ? branches.has(path + name) : !!branches.get(path + name)?.field) ||
        (name !== step && wanted.has(path + name));
      let [name, count] = [step, (last && counts.get(path + step)) || 1];
      while (isTaken(name)) name = `${step}_${++count}`;
      if (last) counts.set(path + step, count);
      let branch = branches.get(path + name);
      if (!branch) {
        branches.set(path + name, (branch = { name, kids: [], ...(last && { field }) }));
        parent.kids.push(branch);
      }
      [parent, path] = [branch, `${path}${name}.`];
    });
  }
  return root.kids;
}
