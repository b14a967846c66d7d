// Each system's own random numbers, so that a manual's examples come out as printed.
import { allocateFloats } from '../values/array.ts';
import { charge, countWork, inChunks } from '../values/budget.ts';
import type { RandomGenerator, RandomState } from '../values/settings.ts';

/** The floor of limit × link ÷ range. Floats decide it unless the quotient is too near a whole number. */
function scaled(limit: number, link: number, range: number): number {
  const quotient = (limit * link) / range;
  const floor = Math.floor(quotient);
  if (quotient !== floor || limit * link <= Number.MAX_SAFE_INTEGER) return floor;
  return Number((BigInt(limit) * BigInt(link)) / BigInt(range));
}

/** Deals by rolling again and again, and discarding repeats. */
function dealByDiscarding(
  generator: RandomGenerator,
  state: RandomState,
  count: number,
  limit: number,
): Float64Array {
  const hand = allocateFloats(count);
  charge(32 * count);
  const dealt = new Set<number>();
  while (dealt.size < count) {
    const card = generator.roll(state, limit);
    hand[dealt.size] = card;
    dealt.add(card);
    countWork(4);
  }
  return hand;
}

function deckOf(count: number, cardAt: (at: number) => number): Float64Array {
  const deck = allocateFloats(count);
  inChunks(count, (from, to) => {
    for (let at = from; at < to; at++) deck[at] = cardAt(at);
  });
  return deck;
}

function swap(deck: Float64Array, a: number, b: number): void {
  const card = deck[a];
  deck[a] = deck[b];
  deck[b] = card;
  countWork(2);
}

const WORD = 2 ** 35;
const HALF = 2 ** 18;
const MULTIPLIER = 5 ** 15;
const [MULTIPLIER_HIGH, MULTIPLIER_LOW] = [Math.floor(MULTIPLIER / HALF), MULTIPLIER % HALF];
const INCREMENT = 7261067085;

export const APLSF_RANDOM: RandomGenerator = {
  seed: 0,
  leastLink: -WORD,
  mostLink: WORD - 1,
  roll(state, limit) {
    const link = state.link > 0 ? state.link : MULTIPLIER;
    // In halves of 18 bits, each product is exact; that of the two high halves is a multiple of WORD.
    const high = Math.floor(link / HALF);
    const low = link - high * HALF;
    const middle = (Math.imul(high, MULTIPLIER_LOW) + Math.imul(low, MULTIPLIER_HIGH)) & (WORD / HALF - 1);
    const sum = middle * HALF + low * MULTIPLIER_LOW + INCREMENT;
    state.link = sum - Math.floor(sum / WORD) * WORD;
    return scaled(limit, state.link, WORD);
  },
  deal(state, count, limit) {
    if (2 * count < limit) return dealByDiscarding(this, state, count, limit);
    const deck = deckOf(limit, (at) => at);
    for (let pass = 0; pass < 3; pass++) {
      for (let at = limit - 1; at >= 0; at--) swap(deck, at, this.roll(state, limit));
    }
    return deck.subarray(0, count);
  },
};

const PRIME = 2 ** 31 - 1;
/**
 * The largest deck that is shuffled for a few cards. APL\360 rolled and discarded when the whole deck would
 * not fit the workspace.
 */
const LARGEST_DECK = 2 ** 22;

function nextLink(state: RandomState): number {
  // A link left by the other dialect may be 0 or too large for this generator.
  const link = Math.abs(state.link) % PRIME || 16807;
  return (state.link = (16807 * link) % PRIME);
}

export const APL360_RANDOM: RandomGenerator = {
  seed: 16807,
  leastLink: 1,
  mostLink: PRIME - 1,
  roll(state, limit) {
    if (limit <= PRIME) return scaled(limit, nextLink(state), 2 ** 31);
    const fraction = (BigInt(nextLink(state)) << 31n) + BigInt(nextLink(state));
    return Number((BigInt(limit) * fraction) >> 62n);
  },
  deal(state, count, limit) {
    if (count < Math.floor(limit / 16) && (count < 64 || limit > LARGEST_DECK)) {
      return dealByDiscarding(this, state, count, limit);
    }
    const deck = deckOf(limit, (at) => limit - 1 - at);
    for (let at = 0; at < count; at++) swap(deck, at, at + this.roll(state, limit - at));
    return deck.subarray(0, count);
  },
};
