// The bet slip's state: one bet, from the picking of a price to its result.
import { orderNews } from '../bets/parts.js';
import { Draft } from '../betting/draft.js';
import { pickedOdds } from '../betting/odds-entry.js';
import { whyClosed } from '../betting/words.js';
import { api } from '../core/api.js';
import { preferences } from '../core/preferences.js';
import { redraw, redrawNow } from '../core/redraw.js';
import { expectBack } from '../core/router.js';
import { session } from '../core/session.js';
import { onAccountMessage, whyBarred } from '../live/account.js';
import { bookOf } from '../live/books.js';
import { knownGame } from '../live/games.js';
import { withEarlierFills } from '../live/holdings.js';
import { offersNow } from '../live/offers.js';
import { pollIfDisconnected } from '../live/updates.js';
import { Action } from '../ui/action.js';
import { toast } from '../ui/toast.js';
import { forgetBet, rememberBet, unansweredBet } from './unanswered.js';

/** @import {Game, Market, Message, Order, Side} from '../core/types.js' */

/**
 * Why no bet can be placed in this market now, or null if one can.
 *
 * @param {Market} market
 */
export const whyNoBets = (market) => whyClosed(market) ?? whyBarred();

/** @param {string} selector */
function focusOn(selector) {
  redrawNow();
  const target = document.querySelector(`.slip ${selector}`);
  if (target instanceof HTMLElement) target.focus();
}

export class Slip {
  action = new Action();
  /** @type {Order | null} what the exchange made of it */
  order = null;
  /** Whether it has been submitted, so that a mistake should show. */
  checked = false;
  advanced = false;
  /** When the bet delay ends, by this browser's stopwatch: its clock may be wrong. */
  delayEnds = 0;
  /** Whether the exchange had no such bet when it was last asked. One that is on its way may still arrive. */
  missing = false;

  /** @type {{clientOrderId: string} | null} the request, kept so that a retry is the very same */
  #sent = null;
  #game;
  #market;

  /**
   * @param {Game} game
   * @param {Market} market
   * @param {Draft} draft
   */
  constructor(game, market, draft) {
    this.#game = game;
    this.#market = market;
    this.draft = draft;
  }

  get game() {
    return knownGame(this.#game.id) ?? this.#game;
  }

  get book() {
    return bookOf(this.#market);
  }

  get offers() {
    return offersNow(this.book, this.draft.outcome, this.draft.side);
  }

  /** Why it cannot be placed, however it is filled in; or null. A bet that went unanswered can always be tried again. */
  get obstacle() {
    if (this.inFlight) return null;
    const unpriced = this.draft.type === 'MARKET' && !this.draft.bound;
    return whyNoBets(this.book.market) ?? (unpriced ? 'A market bet needs an offer to take. Choose “Limit” to name your own odds.' : null);
  }

  /** Whether the score or the state of play is another than when the price was picked. */
  get overtaken() {
    return this.book.market.version > this.#market.version;
  }

  /** Whether a bet may be on its way, and so must not be edited into a second one. */
  get inFlight() {
    return !this.order && (this.action.busy || this.action.uncertain);
  }

  /**
   * @param {string} market
   * @param {string} outcome
   * @param {Side} side
   */
  isFor(market, outcome, side) {
    return !this.order && this.#market.id === market && this.draft.outcome === outcome && this.draft.side === side;
  }

  /** @param {import('../core/odds.js').Fraction} price on the page */
  picked(price) {
    return pickedOdds(price, { format: preferences.oddsFormat, side: this.draft.side, ladder: this.#market.ladder });
  }

  /** Call it before drawing. A market bet's bound is fixed here, so that what is sent is what was shown. */
  prepare() {
    this.draft.format = preferences.oddsFormat;
    this.draft.fixBound(this.offers, this.book.market.ladder);
    // An obstacle says more than a refusal that it caused, and the refusal must not outlast it.
    if (this.obstacle) this.action.error = null;
  }

  async place() {
    if (this.order || this.action.busy || this.obstacle) return;
    this.checked = true;
    const { mistake } = this.draft;
    if (mistake) {
      this.advanced ||= !['odds', 'stake'].includes(mistake.field);
      focusOn(`[name=${mistake.field}]`);
      return;
    }
    const focused = document.activeElement;
    await this.action.run(
      async ({ idempotencyKey }) => {
        if (!this.action.uncertain) {
          const { id, version } = this.book.market;
          const order = { ...this.draft.toOrder(), market: id, marketVersion: version, clientOrderId: idempotencyKey };
          this.#sent = order;
          rememberBet({ request: order, game: { ...this.game, markets: [] }, market: this.#market, draft: this.draft.save() });
        }
        this.#learn(await api.post('/v1/orders', this.#sent, { idempotencyKey }));
      },
      () => this.#findOut(),
    );
    if (!this.action.uncertain) this.forget();
    pollIfDisconnected('account');
    if (this.order || this !== slip) return;
    // A field loses the focus while it is disabled.
    redrawNow();
    if (focused instanceof HTMLElement) focused.focus();
  }

  /** @param {{clientOrderId: string}} request that an earlier page sent, and had no answer to */
  resume(request) {
    this.#sent = request;
    this.checked = true;
    return this.action.resume(request.clientOrderId, () => this.#findOut());
  }

  /** After this, a reload does not bring the bet back. */
  forget() {
    if (this.#sent) forgetBet(this.#sent.clientOrderId);
  }

  /** @param {Order} order */
  show(order) {
    const first = !this.order;
    if (order.pendingUntil && this.order?.status !== 'PENDING') {
      const millis = Math.min(Date.parse(order.pendingUntil) - Date.parse(order.placedAt), 1000 * this.book.market.betDelaySeconds);
      this.delayEnds = performance.now() + millis;
      for (let left = millis; left > 0; left -= 1000) setTimeout(redraw, left);
    }
    this.order = order;
    if (first) this.forget();
    if (first && this === slip) focusOn('.receipt');
    else redraw();
  }

  /** @param {Order} order */
  placed(order) {
    return this.#sent !== null && order.clientOrderId === this.#sent.clientOrderId;
  }

  /** @param {Message} message from the account channel */
  async hear({ type, data }) {
    if (type === 'ORDER' && this.placed(data.order)) this.show(withEarlierFills(data.order, this.order));
    if (type !== 'IMAGE' || !this.#sent) return;
    // An image leaves out an order that closed while the connection was down.
    const before = this.order;
    const order = await this.#find();
    if (order && this.order === before) this.show(order);
  }

  /**
   * Shows an answer, unless the channel has told of the bet by now: that is no older.
   *
   * @param {Order | undefined} order
   * @returns {boolean} whether the bet is known to have been placed
   */
  #learn(order) {
    if (order && !this.order) this.show(order);
    return this.order !== null;
  }

  async #findOut() {
    return this.#learn(this.order ?? (await this.#find()));
  }

  /** @returns {Promise<Order | undefined>} */
  async #find() {
    const query = { clientOrderId: this.#sent?.clientOrderId, status: 'live,closed' };
    const page = await api.get('/v1/orders', { query, tries: 1 }).catch(() => null);
    this.missing = page?.items.length === 0;
    redraw();
    return page?.items[0];
  }
}

/** @type {Slip | null} */
let slip = null;
/** @type {Element | null} */
let opener = null;

export const slipNow = () => slip;

/**
 * @param {Game} game
 * @param {Market} market
 * @param {string} outcome
 * @param {Side} side
 * @param {import('../core/odds.js').Fraction | null} price null to make an offer
 */
export function openSlip(game, market, outcome, side, price) {
  const refusal = slip?.inFlight ? 'Finish or close the bet in the slip first.' : whyNoBets(market);
  if (refusal) {
    toast(refusal);
    return;
  }
  const draft = new Draft(outcome, side, null);
  if (slip && !slip.order) draft.stakeText = slip.draft.stakeText;
  slip = new Slip(game, market, draft);
  if (price) draft.odds = slip.picked(price);
  opener = document.activeElement;
  // On a touch screen, a field's keyboard would cover the slip.
  if (matchMedia('(pointer: coarse)').matches) focusOn('form');
  else focusOn(price ? '[name=stake]' : '[name=odds]');
  if (isSheet()) expectBack();
}

/** Brings back a bet that was in doubt when the page was left, and says what became of it. */
export async function resumeSlip() {
  const bet = unansweredBet();
  if (!bet) return;
  const resumed = (slip = new Slip(bet.game, bet.market, Draft.load(bet.draft)));
  await resumed.resume(bet.request);
  if (resumed !== slip) return;
  redrawNow();
  if (resumed.order) toast(`Your last bet went through. ${orderNews(resumed.order)}`, 'good');
  else if (!document.querySelector('.slip')) toast('Your last bet got no answer. It is in the slip, under Games.');
}

export function closeSlip() {
  if (slip?.inFlight) toast('That bet may have been placed. Look in My bets before you place it again.');
  slip?.forget();
  slip = null;
  redraw();
  if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
}

/** Whether the slip lies over the screen, as on a phone. */
function isSheet() {
  const element = document.querySelector('.slip');
  return element !== null && getComputedStyle(element).position === 'fixed';
}

/** @returns {boolean} whether there was a sheet to close */
export function closeSheet() {
  const open = isSheet();
  if (open) closeSlip();
  return open;
}

onAccountMessage((message) => void slip?.hear(message));

// A visitor's draft outlasts signing in, but what one account has sent is not for the next.
session.onChange(() => {
  if (slip?.checked) slip = null;
});
