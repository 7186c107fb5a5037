import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Holdings } from '../../site/live/holdings.js';

const order = (id, market) => ({ id, market, status: 'OPEN', fills: [], placedAt: '2030-01-01T00:00:00Z' });
const image = (partition, available, orders = [], positions = []) => ({
  type: 'IMAGE',
  partition,
  data: { account: { available, held: '1.00' }, orders, positions },
});

test("the partitions' shares add up, and an image replaces only its own", () => {
  const holdings = new Holdings();
  holdings.apply(image(0, '0.10', [order('a', 'm0')]));
  holdings.apply(image(1, '5.00', [order('b', 'm1')]));
  assert.equal(holdings.orders.length, 2);

  holdings.apply(image(1, '0.20'));
  assert.deepEqual(holdings.account, { available: '0.30', held: '2.00' });
  assert.deepEqual(holdings.orders.map(({ id }) => id), ['a']);

  holdings.apply({ type: 'BALANCE', partition: 0, data: { account: { available: '7.00', held: '0.00' } } });
  assert.deepEqual(holdings.account, { available: '7.20', held: '1.00' });
});

test('a market in which an order only waits is not among the matched', () => {
  const holdings = new Holdings();
  const positions = [
    { market: 'waiting', results: { home: '0.00', away: '0.00' } },
    { market: 'partly', results: { home: '9.09', away: '-10.00' } },
    { market: 'hedged', results: { home: '0.00', away: '0.00' } },
  ];

  holdings.apply(image(0, '0.00', [order('a', 'waiting'), order('b', 'partly')], positions));

  assert.deepEqual(holdings.positions.map(({ market }) => market), ['partly', 'hedged']);
});

test('an order keeps its earlier fills when a message brings a new one, or none, or one that it has', () => {
  const holdings = new Holdings();
  const filled = (...ids) => ({ ...order('a', 'm0'), fills: ids.map((id) => ({ id })) });
  holdings.apply(image(0, '0.00', [filled('f1')]));

  for (const ids of [['f2'], [], ['f2', 'f3']]) holdings.apply({ type: 'ORDER', partition: 0, data: { order: filled(...ids) } });

  assert.deepEqual(holdings.order('a'), filled('f1', 'f2', 'f3'));
});
