'use strict';

/** A seeded source of choices: the same seed gives the same ones everywhere. */
class Random {
  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
    for (let i = 0; i < 4; i++) this.next();
  }

  /** From 0 up to 1, by xorshift. */
  next() {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  chance(probability) {
    return this.next() < probability;
  }

  between(least, most) {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  pick(choices) {
    return choices[this.between(0, choices.length - 1)];
  }

  /** Calls one of the functions in `[weight, make]` pairs. */
  weighted(choices) {
    let rest = this.next() * choices.reduce((total, [weight]) => total + weight, 0);
    return choices.find(([weight]) => (rest -= weight) < 0)[1]();
  }

  several(least, most, make) {
    return Array.from({ length: this.between(least, most) }, (_, i) => make(i));
  }
}

module.exports = { Random };
