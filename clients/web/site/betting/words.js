// The exchange's rules and states, in a bettor's words. The API may gain values, so each table has a fallback.
import { cents, money } from '../core/money.js';
import { dayAndClock } from '../core/time.js';

/** @import {Game, Market, OnMarket, Order, Outcome, Side} from '../core/types.js' */
/** @typedef {Record<string, string | undefined>} Words */

/** @type {Words} by an order's cause */
const CANCELLED = {
  REQUESTED: 'cancelled at your request',
  CASHED_OUT: 'cancelled because you cashed out',
  INSUFFICIENT_VOLUME: 'cancelled: not enough was on offer',
  BELOW_MINIMUM: 'cancelled: the odds got worse during the bet delay',
  SELF_TRADE: 'cancelled: it met a bet of your own',
  LAPSED: 'lapsed when the game moved on',
  STARTED: 'lapsed when the game started',
  SCORE_CHANGED: 'lapsed when the score changed',
  SUSPENDED: 'lapsed when betting was suspended',
  PAUSED: 'lapsed when the exchange was paused',
  EXPIRED: 'expired',
  EVENT_ENDED: 'cancelled: the market closed',
  HEARTBEAT: 'cancelled: your bot stopped checking in',
  FROZEN: 'cancelled: your account was frozen',
  EXCLUDED: 'cancelled: you were excluded from betting',
  LIMIT_EXCEEDED: 'cancelled: it went over a limit',
  INSUFFICIENT_FUNDS: 'cancelled: you had too little available',
  RESTORED: 'cancelled: the exchange was restored from a backup',
};

/** @type {Words} */
const SUSPENDED = {
  OPERATOR: 'The operator has suspended betting.',
  AWAITING_START: 'Betting is suspended until the game is under way.',
  INTERRUPTED: 'Betting is suspended while play is stopped.',
  POSTPONED: 'Betting is suspended, because the game is postponed.',
  NO_IN_PLAY: 'This league takes no bets in play.',
  FEED_SILENT: 'Betting is suspended until the score can be confirmed.',
  TEAMS_CHANGED: 'Betting is suspended until the teams are confirmed.',
  OUTAGE: 'The exchange was briefly down. Betting opens again once the game has been checked.',
  CANCELLATION_REPORTED: 'Betting is suspended, because the game is reported to be cancelled.',
  RESULT_DISPUTED: 'Betting is suspended, because the game may have ended.',
  DUPLICATE: 'This game is listed twice. Bets made here stand, and new ones go on the other listing.',
  LAPSING: 'Betting is suspended for a moment, while unmatched bets are cancelled.',
  EXTRA_TIME: 'Betting is suspended, because this is decided after 90 minutes and the game has gone to extra time.',
};

/** @type {Words} */
const VOID = {
  TIE: 'The game was a tie.',
  PUSH: 'The score landed on the line.',
  CANCELLED: 'The game was cancelled.',
  NOT_PLAYED: 'The game was not played in time.',
};

/** @param {Side} side */
export const sideWord = (side) => (side === 'BACK' ? 'Back' : 'Lay');

/**
 * A market's outcomes in the order of its game's name, "Bills at Chiefs". Teams and scores stand so on every screen.
 *
 * @param {Market} market
 */
export function awayFirst({ kind, outcomes }) {
  const places = ['away', 'draw', 'home'];
  return kind === 'WINNER' ? outcomes : outcomes.toSorted((a, b) => places.indexOf(a.id) - places.indexOf(b.id));
}

/**
 * A market's name. A spread's line is the home team's, so the team is named: "Spread: Chiefs -3.5".
 *
 * @param {Market | OnMarket} thing a market, or a bet or anything else that is on one
 */
export function marketTitle(thing) {
  const name = 'marketName' in thing ? thing.marketName : thing.name;
  const line = /^Spread ([+-]?[\d.]+)$/.exec(name)?.[1];
  if (!line) return name;
  if ('outcomes' in thing) return thing.kind === 'SPREAD' ? `Spread: ${thing.outcomes[0].name}` : name;
  const teams = thing.eventName.split(' at ');
  return `Spread: ${teams.length === 2 ? teams[1] : 'home team'} ${line}`;
}

/**
 * A statement's line is stored as "Result: Bills at Chiefs, Spread -3.5", which does not say whose the spread is.
 *
 * @param {string} description
 */
export const namingTheTeam = (description) =>
  description.replace(/^([^:]+): (.+), (Spread [+-]?[\d.]+)$/, (_, what, eventName, marketName) => {
    return `${what}: ${eventName}, ${marketTitle({ event: '', market: '', eventName, marketName })}`;
  });

/**
 * "If the Chiefs win".
 *
 * @param {Market} market
 * @param {Outcome} outcome
 */
export function ifItWins({ kind }, { id, name }) {
  if (kind === 'WINNER') return `If ${name} wins`;
  if (kind === 'TOTAL') return `If it goes ${name.toLowerCase()}`;
  if (kind === 'SPREAD') return `If ${name} cover`;
  return id === 'draw' ? 'If it is a draw' : `If ${name} win`;
}

/**
 * @param {Market} market
 * @param {string} [outcome] the one that is bet on
 */
export function tieRule({ kind, line = 0, outcomes }, outcome = outcomes[0].id) {
  if (kind === 'MONEYLINE') return 'Overtime counts. A tie voids the bet, and your money comes back.';
  if (kind === 'THREE_WAY') return 'A draw is an outcome of its own: backing a team loses on a draw.';
  if (kind === 'WINNER') return 'In a dead heat, you get the average of your results for each winner.';
  if (Number.isInteger(line)) return 'A score exactly on the line voids the bet, and your money comes back.';
  if (Number.isInteger(line * 2)) return 'This line cannot be tied.';
  const own = outcome === 'away' ? -line : line;
  const [lower, upper] = [own - 0.25, own + 0.25].map((half) => (kind === 'SPREAD' && half > 0 ? `+${half}` : half));
  const name = outcomes.find(({ id }) => id === outcome)?.name;
  return `A bet on ${name} is half on ${lower} and half on ${upper}. A half that is tied comes back.`;
}

/** @param {string} [reason] */
export const whySuspended = (reason = '') => SUSPENDED[reason] ?? 'Betting is suspended.';

/**
 * Why a market takes no bets, or null if it does.
 *
 * @param {Market} market
 */
export function whyClosed({ status, suspendedReason, settlement, outcomes }) {
  if (status === 'OPEN') return null;
  if (status === 'SUSPENDED') return whySuspended(suspendedReason);
  if (!settlement) return 'Betting has closed. Bets are paid once the result is confirmed.';
  const { winners, half, revision, voidReason = '', note } = settlement;
  const names = outcomes.filter(({ id }) => winners.includes(id)).map(({ name }) => name);
  const verdict =
    status === 'VOID'
      ? ['Void, so all stakes were returned.', VOID[voidReason]]
      : [`${names.length > 1 ? 'Dead heat' : 'Winner'}: ${names.join(', ')}.`, half && 'Half of each stake was returned.'];
  return [...verdict, revision > 1 && 'This corrects an earlier result.', note].filter(Boolean).join(' ');
}

/**
 * How long an unmatched bet waits.
 *
 * @param {{timeInForce: string, expiresAt?: string}} order
 * @param {Game | undefined} game
 */
export function until({ timeInForce, expiresAt }, game) {
  if (expiresAt) return `until ${dayAndClock(expiresAt)}`;
  if (timeInForce === 'GTC') return 'until the market closes';
  if (timeInForce === 'GFD') return 'until midnight';
  if (game?.kind !== 'GAME') return 'for a match';
  return game.status === 'LIVE' ? 'until the score changes' : 'until kick-off';
}

/**
 * What has become of the part of an order that is not matched, if it has one: "4.00 waiting until kick-off".
 *
 * @param {Order} order
 * @param {Game | undefined} game
 * @param {string} [at] its odds, to follow the amount
 */
export function unmatchedPart(order, game, at = '') {
  const { status, stake, matched, remaining } = order;
  const rest = cents(stake) - cents(matched);
  /** @type {Words} */
  const unmatched = {
    PENDING: `${money(remaining)}${at} in the bet delay`,
    WAITING: `${money(remaining)}${at} waiting for its trigger`,
    OPEN: `${money(remaining)}${at} waiting ${until(order, game)}`,
    CANCELLED: `${rest > 0n ? money(rest) : 'the rest'}${at} ${whyCancelled(order)}`,
  };
  return unmatched[status];
}

/**
 * Where an order stands: "6.00 matched, 4.00 waiting until kick-off".
 *
 * @param {Order} order
 * @param {Game | undefined} game
 */
export const standing = (order, game) =>
  [cents(order.matched) > 0n && `${money(order.matched)} matched`, unmatchedPart(order, game)].filter(Boolean).join(', ');

/** @param {Order} order */
const whyCancelled = ({ cause = '', reason = '' }) => CANCELLED[cause] ?? CANCELLED[reason] ?? 'cancelled';

/** @param {Order} order that a cash-out made */
export function cashOutWords(order) {
  if (order.status === 'MATCHED') return 'Your cash-out went through.';
  if (order.status === 'CANCELLED') return `Your cash-out did not go through, and your matched bets stand. It was ${whyCancelled(order).replace(/^(lapsed|expired)/, 'dropped')}.`;
  return 'Your cash-out is waiting out the bet delay.';
}
