import { cents, plainMoney } from '../core/money.js';

/** @import {Account, Message, Order, Position} from '../core/types.js' */
/** @typedef {{account: Account, orders: Map<string, Order>, positions: Map<string, Position>, truncated: boolean}} Share */

/** As many as the API lists. */
const MOST_FILLS = 100;

/** @param {Order} order */
export const isLive = ({ status }) => ['PENDING', 'WAITING', 'OPEN'].includes(status);

/**
 * A message lists only a live order's new fills.
 *
 * @param {Order} order
 * @param {Order | null | undefined} before the same order, as it was last known
 * @returns {Order}
 */
export function withEarlierFills(order, before) {
  const byId = new Map([...(before?.fills ?? []), ...order.fills].map((fill) => [fill.id, fill]));
  return { ...order, fills: [...byId.values()].slice(-MOST_FILLS) };
}

/** @param {Position['results']} results */
const hasResults = (results) => Object.values(results).some((result) => cents(result) !== 0n);

/** A bettor's money, live orders and positions, put together from each partition's share. */
export class Holdings {
  /** @type {Map<number, Share>} */
  #shares = new Map();
  /** @type {Order[] | null} */
  #orders = null;
  /** @type {Position[] | null} */
  #positions = null;

  /** @param {Message} message from the account channel */
  apply({ type, partition, data }) {
    this.#orders = this.#positions = null;
    if (type === 'IMAGE') {
      // An image lists the newest first, and a map keeps the newest last.
      this.#shares.set(partition, {
        account: data.account,
        orders: new Map(data.orders.toReversed().map((/** @type {Order} */ order) => [order.id, order])),
        positions: new Map(data.positions.toReversed().map((/** @type {Position} */ held) => [held.market, held])),
        truncated: data.truncated,
      });
    }
    const share = this.#shares.get(partition);
    if (!share) return;
    if (type === 'BALANCE') share.account = data.account;
    else if (type === 'ORDER' && isLive(data.order)) share.orders.set(data.order.id, withEarlierFills(data.order, share.orders.get(data.order.id)));
    else if (type === 'ORDER') share.orders.delete(data.order.id);
    else if (type === 'POSITION') share.positions.set(data.position.market, data.position);
    else if (type === 'POSITION_CLOSED') share.positions.delete(data.market);
  }

  /** @returns {Account | null} null until it has come. The settings are those of the first partition. */
  get account() {
    const accounts = this.#all.map(({ account }) => account);
    /** @param {'available' | 'held'} part */
    const sum = (part) => plainMoney(accounts.reduce((total, account) => total + cents(account[part]), 0n));
    return accounts.length ? { ...accounts[0], available: sum('available'), held: sum('held') } : null;
  }

  /** The live orders, newest first. */
  get orders() {
    return (this.#orders ??= this.#all
      .flatMap((share) => [...share.orders.values()].reverse())
      .sort((a, b) => Date.parse(b.placedAt) - Date.parse(a.placedAt)));
  }

  /** Those in which something is matched. An order that only waits has a position too: money held, and no results. */
  get positions() {
    return (this.#positions ??= this.#all
      .flatMap((share) => [...share.positions.values()].reverse())
      .filter(({ market, results }) => hasResults(results) || !this.orders.some((order) => order.market === market)));
  }

  get truncated() {
    return this.#all.some(({ truncated }) => truncated);
  }

  /** @param {string} id */
  order(id) {
    return this.#all.find(({ orders }) => orders.has(id))?.orders.get(id);
  }

  /** @param {string} market */
  position(market) {
    return this.positions.find((position) => position.market === market);
  }

  get #all() {
    return [...this.#shares].sort(([a], [b]) => a - b).map(([, share]) => share);
  }
}
