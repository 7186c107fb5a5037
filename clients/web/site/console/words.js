// The console's words for what the API sends. A value that it does not know is shown as it came, made readable.
import { clockWithSeconds, day, dayAndClock, startWords } from '../core/time.js';

/** @import {Market, Outcome, Score} from '../core/types.js' */
/** @import {Game} from './types.js' */

/** @type {Record<string, string>} */
export const MARKET_KINDS = {
  MONEYLINE: 'Moneyline',
  SPREAD: 'Spread',
  TOTAL: 'Total',
  THREE_WAY: 'Three-way',
  WINNER: 'Winner',
};

/** @type {Record<string, string>} */
const FIELDS = {
  home: 'home team',
  away: 'away team',
  startsAt: 'start',
  betDelaySeconds: 'bet delay',
};

/** @type {Record<string, string>} */
const SUSPENSIONS = {
  OPERATOR: 'You suspended it',
  AWAITING_START: 'Waiting for the game to be reported live',
  INTERRUPTED: 'The game is interrupted',
  POSTPONED: 'The game is postponed',
  NO_IN_PLAY: 'Its league has no betting in play',
  FEED_SILENT: 'The feed has gone silent',
  TEAMS_CHANGED: 'The feed names other teams',
  OUTAGE: 'The exchange was down, and is catching up',
  CANCELLATION_REPORTED: 'The feed says that the game is cancelled',
  RESULT_DISPUTED: 'A report says that the game has got further than this',
  DUPLICATE: 'A duplicate, settled with the game that it repeats',
  LAPSING: 'Cancelling the orders that have lapsed',
  EXTRA_TIME: 'In extra time, so the score that counts is known',
};

export const STATUS_OVERRIDE =
  'The feed cannot change it until you hand the game back. If the feed reports a final, betting is suspended and an ' +
  'alert asks you to accept it; nothing is paid until you answer.';

/** @param {string} constant such as NOT_PLAYED */
export const readable = (constant) => constant.charAt(0) + constant.slice(1).toLowerCase().replaceAll('_', ' ');

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;

/**
 * A game is named "away at home", so the console puts away first wherever it shows both sides.
 *
 * @param {Score} score
 */
export const scoreline = ({ home, away }) => `${away}–${home}`;

/**
 * @param {{home?: string | undefined, away?: string | undefined}} game
 * @param {Score} score
 */
export const namedScore = (game, score) => `${game.away} ${score.away}, ${game.home} ${score.home}`;

/**
 * "Live, Foxes 1, Owls 3".
 *
 * @param {{status: string, score?: Score | undefined, home?: string | undefined, away?: string | undefined}} game
 */
export const stateOf = (game) => [readable(game.status), game.score && namedScore(game, game.score)].filter(Boolean).join(', ');

/** @param {string} time */
export const exactTime = (time) => `${day(time)}, ${clockWithSeconds(time)}`;

export const ISO_TIMES = /\d{4}-\d\d-\d\dT[\d:.]+Z/g;

/** @param {string} detail in the API's words, whose times are in UTC */
export const withLocalTimes = (detail) => detail.replace(ISO_TIMES, exactTime);

/** @param {string} voidsAt */
export const deadline = (voidsAt) => `Deadline: ${dayAndClock(voidsAt)}. The game is void then, unless it is played or given a new date.`;

/** @param {Game} game */
export const overridden = (game) => game.overrides.map((name) => FIELDS[name] ?? name).join(', ');

/**
 * @param {{winners: string[], half?: boolean, voidReason?: string}} result
 * @param {Outcome[]} outcomes
 */
export function resultOf({ winners, half, voidReason = '' }, outcomes) {
  if (!winners.length) return `Void: ${voidReason === 'OPERATOR' ? 'by hand' : readable(voidReason).toLowerCase()}`;
  const names = winners.map((winner) => outcomes.find(({ id }) => id === winner)?.name ?? winner);
  return `${half ? 'Half won' : 'Won'} by ${names.join(' and ')}`;
}

/**
 * What there is to say of a market beyond its status, which may be nothing.
 *
 * @param {Market} market
 */
export function standing({ status, suspendedReason, settlement, outcomes }) {
  if (suspendedReason) return SUSPENSIONS[suspendedReason] ?? readable(suspendedReason);
  if (!settlement) return status === 'CLOSED' ? 'Waiting to be settled' : '';
  return [resultOf(settlement, outcomes), settlement.revision > 1 && 'Corrected', settlement.note].filter(Boolean).join(' · ');
}

/**
 * A sentence for each thing that an operator can see to have changed in a game.
 *
 * @param {Game} before
 * @param {Game} now
 */
export function differences(before, now) {
  /** @type {(label: string, say: (game: Game) => string | undefined) => string[]} */
  const compare = (label, say) => (say(before) === say(now) ? [] : [`${label}: ${say(now) || 'none'} (was: ${say(before) || 'none'})`]);
  /** @param {string} id */
  const marketIn = (id) => (/** @type {Game} */ game) => {
    const market = game.markets.find((other) => other.id === id);
    return market && (standing(market) || readable(market.status));
  };
  return [
    ...compare('Name', (game) => game.name),
    ...compare('Status', (game) => readable(game.status)),
    ...compare('Score', (game) => game.score && namedScore(game, game.score)),
    ...compare('Start', startWords),
    ...compare('Bet delay', (game) => game.betDelaySeconds?.toString()),
    ...compare('Set by hand', overridden),
    ...now.markets.flatMap(({ id, name }) => compare(name, marketIn(id))),
  ];
}

/** @param {number} millis */
export function duration(millis) {
  if (millis < 1000) return `${millis} ms`;
  if (millis < 120_000) return `${Math.floor(millis / 1000)} s`;
  if (millis < 7_200_000) return `${Math.floor(millis / 60_000)} min`;
  return `${Math.floor(millis / 3_600_000)} h`;
}
