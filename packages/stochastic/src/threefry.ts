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
  // Coins cost half as much if V8 inlines this, for which it must stay short, and if every variable
  // is plainly a 32-bit integer from the start.
  let first = key1 | 0;
  let second = key0 ^ key1 ^ KEY_PARITY;
  let third = key0 | 0;
  let a = (counter0 + key0) | 0;
  let b = (counter1 + key1) | 0;
  for (let injection = 1; injection <= 5; injection++) {
    if (injection & 1) {
      a = (a + b) | 0;
      b = ((b << 13) | (b >>> 19)) ^ a;
      a = (a + b) | 0;
      b = ((b << 15) | (b >>> 17)) ^ a;
      a = (a + b) | 0;
      b = ((b << 26) | (b >>> 6)) ^ a;
      a = (a + b) | 0;
      b = ((b << 6) | (b >>> 26)) ^ a;
    } else {
      a = (a + b) | 0;
      b = ((b << 17) | (b >>> 15)) ^ a;
      a = (a + b) | 0;
      b = ((b << 29) | (b >>> 3)) ^ a;
      a = (a + b) | 0;
      b = ((b << 16) | (b >>> 16)) ^ a;
      a = (a + b) | 0;
      b = ((b << 24) | (b >>> 8)) ^ a;
    }
    // The three key words take turns, one step after every four rounds.
    a = (a + first) | 0;
    b = (b + second + injection) | 0;
    const oldFirst = first;
    first = second;
    second = third;
    third = oldFirst;
  }
  output[0] = a;
  output[1] = b;
}
