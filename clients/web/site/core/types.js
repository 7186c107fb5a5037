// What the API sends, as far as the page reads it. openapi.yaml is the reference. Money is a string such as "12.50".

/** @typedef {'BACK' | 'LAY'} Side */
/** @typedef {{fraction: string, decimal: string, american: string}} Odds */
/** @typedef {{odds: Odds, stake: string, moved?: boolean}} Level The page marks one that changed while it watched. */
/** @typedef {{home: number, away: number}} Score */
/** @typedef {{name: string, currency: string, timeZone: string, paused: boolean, pausedBy: string[]}} Exchange */
/** @typedef {{id: string, name: string, bestBack?: Level, bestLay?: Level}} Outcome */
/** @typedef {{id: string, availableToBack: Level[], availableToLay: Level[], lastTraded?: Odds}} Depth */
/** @typedef {{id: string, outcome: string, odds: Odds, stake: string, at: string}} Trade */
/** @typedef {{id: string, name: string, scope: 'read' | 'write', createdAt: string, madeBy?: string, key?: string}} Key */
/** @typedef {{id: string, at: string, kind: string, amount: string, description: string, reference?: string}} StatementLine */
/** @typedef {{channel: string, partition: number, sequence: number, type: string, at: string, data: any}} Message */

/**
 * @template T
 * @typedef {{items: T[], next: string | null}} Page
 */

/**
 * @typedef {object} Settlement
 * @property {string} at
 * @property {string[]} winners
 * @property {boolean} half
 * @property {number} revision
 * @property {Score} [score]
 * @property {string} [voidReason]
 * @property {string} [note]
 */

/**
 * @typedef {object} Market
 * @property {string} id
 * @property {string} event
 * @property {string} kind
 * @property {string} name
 * @property {number} [line]
 * @property {string} [ladder]
 * @property {string} status
 * @property {string} [suspendedReason]
 * @property {boolean} inPlay
 * @property {number} betDelaySeconds
 * @property {number} version
 * @property {string} volume
 * @property {Outcome[]} outcomes
 * @property {Settlement} [settlement]
 */

/**
 * An event: a game or an outright. The browser has taken the name Event.
 *
 * @typedef {object} Game
 * @property {string} id
 * @property {string} name
 * @property {'GAME' | 'OUTRIGHT'} kind
 * @property {string} league
 * @property {string} [home]
 * @property {string} [away]
 * @property {string} startsAt
 * @property {string} [dayStartsAt] there while only the day is known
 * @property {string} status
 * @property {Score} [score]
 * @property {string[]} overrides
 * @property {Record<string, string>} sources
 * @property {Market[]} markets
 */

/**
 * @typedef {object} Account
 * @property {string} id
 * @property {string} available
 * @property {string} held
 * @property {string} commission
 * @property {boolean} frozen
 * @property {number} version
 * @property {string} createdAt
 * @property {string} [maxStake]
 * @property {string} [maxHeldPerMarket]
 * @property {string} [excludedUntil]
 */

/** @typedef {{event: string, market: string, eventName: string, marketName: string}} OnMarket */
/** @typedef {OnMarket & {outcome: string, outcomeName: string, side: Side, stake: string}} OnOutcome */
/** @typedef {OnMarket & {held: string, results: Record<string, string>}} Position */
/** @typedef {OnOutcome & {id: string, odds: Odds, at: string, status: string, result?: string, cashOut?: boolean}} Bet */
/** @typedef {{at: string, eventName: string, market: Market, amount: string, commission: string, net: string, lines: StatementLine[]}} MarketResult */

/**
 * @typedef {object} OrderState
 * @property {string} id
 * @property {string} type
 * @property {string} timeInForce
 * @property {string} status
 * @property {string} matched
 * @property {string} remaining
 * @property {string} placedAt
 * @property {Odds} [odds]
 * @property {Odds} [triggerOdds]
 * @property {Odds} [averageOdds]
 * @property {string} [expiresAt]
 * @property {string} [pendingUntil]
 * @property {string} [reason]
 * @property {boolean} [allOrNone]
 * @property {string} [cause]
 * @property {boolean} [cashOut]
 * @property {{id: string, odds: Odds, stake: string}[]} fills
 * @property {string} [tag]
 * @property {string} [clientOrderId]
 */
/** @typedef {OnOutcome & OrderState} Order */

export {};
