export interface RunLengthCoder {
  add(byte: number, times: number): void;
  end(): Uint8Array<ArrayBuffer>;
}

/**
 * Writes PDF's run-length code into `code`. Deflating that takes half as long as deflating the bytes, and gives less.
 * A worker runs the source of this function, so it must refer to nothing outside itself.
 * @param least Shorter runs are written out.
 */
export function runLengthCoder(code: Uint8Array<ArrayBuffer>, least: number): RunLengthCoder {
  const LONGEST = 128;
  let size = 0;
  /** Where the count stands of the bytes written out that the code ends in, if it does. */
  let literal = -1;
  let last = 0;
  let length = 0;

  function flush(): void {
    for (; length >= least; literal = -1) {
      const part = Math.min(length, LONGEST);
      code[size++] = 257 - part;
      code[size++] = last;
      length -= part;
    }
    for (; length > 0; length--) {
      if (literal < 0 || code[literal] === LONGEST - 1) code[(literal = size++)] = 0;
      else code[literal]++;
      code[size++] = last;
    }
  }

  return {
    add(byte, times) {
      if (byte !== last) flush();
      last = byte;
      length += times;
    },
    end() {
      flush();
      code[size++] = LONGEST;
      return code.subarray(0, size);
    },
  };
}
