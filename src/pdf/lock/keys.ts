// The standard security handler of PDF 2.0, revision 6 (ISO 32000-2, 7.6.4). Bytes are strings, as elsewhere in a file.
import { cbc } from '@noble/ciphers/aes.js';
import { fromBinary, toBinary } from '../../paint/image/bytes';

/** The entries of the encryption dictionary that hold the file's key, once for each password. */
export type KeyEntries = [name: string, bytes: string][];

const LONGEST_PASSWORD = 127;
const NO_VECTOR = '\0'.repeat(16);

export const randomBytes = (count: number): string => toBinary(crypto.getRandomValues(new Uint8Array(count)));

/** WebCrypto has this too, but only with a promise, and jsPDF puts a file out in one call. */
export const aes = (key: string, data: string, vector = NO_VECTOR, padded = false): string =>
  toBinary(cbc(fromBinary(key), fromBinary(vector), { disablePadding: !padded }).encrypt(fromBinary(data)));

/** @param kind 0, 1 or 2, for SHA-256, SHA-384 or SHA-512. */
async function digest(kind: number, text: string): Promise<string> {
  const data = fromBinary(text);
  // Only pages from a secure origin have it.
  if (crypto.subtle) return toBinary(new Uint8Array(await crypto.subtle.digest(`SHA-${256 + 128 * kind}`, data)));
  const { sha256, sha384, sha512 } = await import('@noble/hashes/sha2.js');
  return toBinary([sha256, sha384, sha512][kind](data));
}

/** Algorithm 2.B. */
async function hash(password: string, salt: string, userEntry: string): Promise<string> {
  let key = await digest(0, password + salt + userEntry);
  for (let round = 1; ; round++) {
    const mixed = aes(key.slice(0, 16), (password + key + userEntry).repeat(64), key.slice(16, 32));
    key = await digest(
      fromBinary(mixed.slice(0, 16)).reduce((sum, byte) => (sum + byte) % 3, 0),
      mixed,
    );
    if (round >= 64 && mixed.charCodeAt(mixed.length - 1) <= round - 32) return key.slice(0, 32);
  }
}

/** A password as the standard has viewers read it: by SASLprep's mapping (RFC 4013), without its prohibitions. */
export const prepared = (password: string): string =>
  password
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[\xad\u1806\u200b-\u200d\u2060\ufeff]|\u034f|[\u180b-\u180d]|[\ufe00-\ufe0f]/g, '')
    .normalize('NFKC');

/** Algorithms 8 and 9. */
export async function keyEntries(key: string, user: string, owner: string): Promise<KeyEntries> {
  const entriesFor = async (name: string, text: string, userEntry: string): Promise<KeyEntries> => {
    const password = toBinary(new TextEncoder().encode(prepared(text))).slice(0, LONGEST_PASSWORD);
    const salts = [randomBytes(8), randomBytes(8)];
    const [proof, wrapping] = await Promise.all(salts.map((salt) => hash(password, salt, userEntry)));
    return [
      [name, proof + salts.join('')],
      [`${name}E`, aes(wrapping, key)],
    ];
  };
  const users = await entriesFor('U', user, '');
  return [...users, ...(await entriesFor('O', owner, users[0][1]))];
}
