const KEY_PARITY = 0x1bd11bda;

/**
 * Threefry-2x32-20 (Salmon, Moraes, Dror and Shaw, 2011): two random words from a key and a counter,
 * written to `output`. It needs only 32-bit additions, rotations and xors, so it is exact everywhere.
 */
export function threefry(
  key0: number,
  key1: number,
  counter0: number,
  counter1: number,
  output: Uint32Array,
): void {
  // The three key words take turns, one step after every four rounds.
  let first = key0;
  let second = key1;
  let third = key0 ^ key1 ^ KEY_PARITY;
  let a = (counter0 + first) | 0;
  let b = (counter1 + second) | 0;
  for (let injection = 1; ; injection += 2) {
    a = (a + b) | 0;
    b = ((b << 13) | (b >>> 19)) ^ a;
    a = (a + b) | 0;
    b = ((b << 15) | (b >>> 17)) ^ a;
    a = (a + b) | 0;
    b = ((b << 26) | (b >>> 6)) ^ a;
    a = (a + b) | 0;
    b = ((b << 6) | (b >>> 26)) ^ a;
    a = (a + second) | 0;
    b = (b + third + injection) | 0;
    if (injection === 5) break;

    a = (a + b) | 0;
    b = ((b << 17) | (b >>> 15)) ^ a;
    a = (a + b) | 0;
    b = ((b << 29) | (b >>> 3)) ^ a;
    a = (a + b) | 0;
    b = ((b << 16) | (b >>> 16)) ^ a;
    a = (a + b) | 0;
    b = ((b << 24) | (b >>> 8)) ^ a;
    a = (a + third) | 0;
    b = (b + first + injection + 1) | 0;

    const oldFirst = first;
    first = third;
    third = second;
    second = oldFirst;
  }
  output[0] = a;
  output[1] = b;
}
