// Tells a bettor, on any screen, of what happens to their bets while they look elsewhere.
import { marketTitle } from '../betting/words.js';
import { cents, money, signedMoney } from '../core/money.js';
import { holdings } from '../live/account.js';
import { withEarlierFills } from '../live/holdings.js';
import { slipNow } from '../slip/slip.js';
import { toast } from '../ui/toast.js';
import { orderNews } from './parts.js';

/** @param {import('../core/types.js').Order} order */
function announceOrder(order) {
  const before = holdings().order(order.id);
  const inView = slipNow()?.placed(order) && document.querySelector('.slip');
  // A tag marks a bot's order, and a bot's would never stop.
  if (!before || inView || order.tag) return;
  const matchedMore = cents(order.matched) > cents(before.matched);
  const dropped = order.status === 'CANCELLED' && order.reason !== 'REQUESTED';
  if (matchedMore || dropped) toast(orderNews(withEarlierFills(order, before)), matchedMore ? 'good' : 'plain');
}

/** @type {Map<string, bigint>} by market, what a result had paid. Its reversal comes just before the result that corrects it. */
const takenBack = new Map();

/**
 * @param {bigint} net
 * @param {bigint | undefined} earlier
 */
function correction(net, earlier) {
  const now = `Your result is now ${signedMoney(net)}`;
  if (earlier === undefined) return `${now}, and the earlier one was taken back.`;
  const change = net === earlier ? 'is the same' : net > earlier ? `rose by ${money(net - earlier)}` : `fell by ${money(earlier - net)}`;
  return `${now}. The earlier ${signedMoney(earlier)} was taken back, so your balance ${change}.`;
}

/** @param {import('../core/types.js').Message} message from the account channel */
export function announce({ type, data }) {
  if (type === 'ORDER') announceOrder(data.order);
  if (type !== 'RESULT' && type !== 'REVERSAL') return;
  const net = cents(data.amount) - cents(data.commission);
  if (type === 'REVERSAL') {
    takenBack.set(data.market, -net);
    return;
  }
  const earlier = takenBack.get(data.market);
  takenBack.delete(data.market);
  const news = data.revision > 1 ? `was corrected. ${correction(net, earlier)}` : `settled: ${net === 0n ? 'your money came back' : signedMoney(net)}`;
  toast(`${data.eventName} (${marketTitle(data)}) ${news}`, net > (earlier ?? 0n) ? 'good' : 'plain');
}
