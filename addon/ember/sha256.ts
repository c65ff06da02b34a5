/**
 * The SHA-256 digest of a text in base64, as in an `integrity` attribute. A browser's own is
 * asynchronous, and a lookup can't wait.
 */
export function sha256(text: string): string {
  const primes: number[] = [];
  for (let n = 2; primes.length < 64; n++) if (primes.every((prime) => n % prime)) primes.push(n);
  const fractionOf = (root: number): number => ((root % 1) * 0x100000000) | 0;
  const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));
  const rounds = primes.map((prime) => fractionOf(Math.cbrt(prime)));
  let state = primes.slice(0, 8).map((prime) => fractionOf(Math.sqrt(prime)));

  const bytes = new TextEncoder().encode(text);
  const padded = new Uint8Array((bytes.length + 72) & ~63);
  const view = new DataView(padded.buffer);
  padded.set(bytes);
  padded[bytes.length] = 128;
  view.setUint32(padded.length - 4, bytes.length * 8);

  for (let offset = 0; offset < padded.length; offset += 64) {
    const words: number[] = [];
    const next = state.slice();
    rounds.forEach((round, i) => {
      if (i < 16) words[i] = view.getInt32(offset + i * 4);
      else {
        const x = words[i - 15]!;
        const y = words[i - 2]!;
        const mixed =
          (rotate(x, 7) ^ rotate(x, 18) ^ (x >>> 3)) + (rotate(y, 17) ^ rotate(y, 19) ^ (y >>> 10));
        words[i] = (words[i - 16]! + words[i - 7]! + mixed) | 0;
      }
      const a = next[0]!;
      const e = next[4]!;
      const choice = (e & next[5]!) ^ (~e & next[6]!);
      const majority = (a & next[1]!) ^ (a & next[2]!) ^ (next[1]! & next[2]!);
      const sum =
        next.pop()! + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + choice + round + words[i]!;
      next[3] = (next[3]! + sum) | 0;
      next.unshift((sum + (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + majority) | 0);
    });
    state = state.map((word, i) => (word + next[i]!) | 0);
  }
  const bytesOf = (word: number): string =>
    String.fromCharCode(word >>> 24, (word >> 16) & 255, (word >> 8) & 255, word & 255);
  return btoa(state.map(bytesOf).join(''));
}
