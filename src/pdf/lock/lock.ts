// The option `jsPDF.encryption`. jsPDF would use RC4 with 40 bits, so it writes a plain file, and we encrypt that.
import type { EncryptionOptions, jsPDF } from 'jspdf';
import type { Job } from '../../job/job';
import { internalsOf } from '../internals';
import type { Lock } from '../standards/file';
import { Revision } from '../standards/revision';
import { hexOf } from '../syntax';
import { aes, keyEntries, prepared, randomBytes } from './keys';
import { sealed } from './seal';

/** The standard counts bits from 1. */
const bits = (...numbers: number[]): number => numbers.reduce((all, number) => all | (1 << (number - 1)), 0);
const PERMISSIONS = new Map([
  ['print', bits(3, 12)],
  ['modify', bits(4, 11)],
  ['copy', bits(5)],
  ['annot-forms', bits(6, 9)],
]);
/** The reserved bits, and reading aloud. */
const ALWAYS = 0xfffff0c0 | bits(10);
const FILLING_IN = bits(9);

/** Gives the step that locks a document. From then on, each way of putting it out gives the locked file or none. */
export async function lockFor(options: Partial<EncryptionOptions>, job: Job): Promise<(pdf: jsPDF) => void> {
  const [user, owner] = [`${options.userPassword || ''}`, `${options.ownerPassword || hexOf(randomBytes(32), 2)}`];
  if ([user, owner].some((password) => prepared(password) !== password.normalize())) {
    const cause =
      'A password has characters that PDF replaces, such as full-width digits, ligatures or special spaces.';
    job.warn('unsupported', `${cause} Some viewers open the file only with the plain ones. Use those.`);
  }
  let granted = ALWAYS;
  for (const name of options.userPermissions ?? []) {
    granted |= PERMISSIONS.get(name) ?? 0;
    if (!PERMISSIONS.has(name))
      job.warn('unknown-option', `There is no permission '${name}'. Use ${[...PERMISSIONS.keys()].join(', ')}.`);
  }
  const key = randomBytes(32);
  const keys = await keyEntries(key, user, owner);
  const encrypt = (bytes: string): string => {
    const vector = randomBytes(16);
    return vector + aes(key, bytes, vector, true);
  };

  const lock: Lock = {
    seal: (source) => sealed(source, encrypt),
    dictionary(fillable) {
      const allowed = granted | (fillable ? FILLING_IN : 0);
      // Algorithm 10, by which a viewer sees whether the permissions were changed.
      const lowFirst = String.fromCharCode(...[0, 8, 16, 24].map((shift) => (allowed >> shift) & 255));
      const proof = aes(key, `${lowFirst}\xff\xff\xff\xffTadb${randomBytes(4)}`);
      return (
        '<</Filter/Standard/V 5/R 6/Length 256/CF<</StdCF<</CFM/AESV3/AuthEvent/DocOpen/Length 32>>>>/StmF/StdCF' +
        `/StrF/StdCF/P ${allowed}${[...keys, ['Perms', proof]].map(([name, bytes]) => `/${name}<${hexOf(bytes, 2)}>`).join('')}>>`
      );
    },
  };
  return (pdf) => {
    Revision.of(pdf).lock = lock;
    internalsOf(pdf).encryptionOptions = options;
  };
}
